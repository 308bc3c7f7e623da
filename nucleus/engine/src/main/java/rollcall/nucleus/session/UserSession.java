package rollcall.nucleus.session;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rollcall.api.ControlBlock;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.transaction.Transaction;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.Command;
import rollcall.svc.router.ResponseCode;

/** A user queue element: what the nucleus knows of one user. */
public final class UserSession {
    /** A response 9 that the user has yet to get. */
    record Notification(int subcode, boolean lostTransaction) {}

    private final Caller caller;
    private final int number;
    private final Transaction transaction;
    private final CommandIds commandIds;
    private final KeptFormats formats;
    private Profile profile = Profile.IMPLICIT;
    private boolean opened;
    private int transactionNumber;
    private byte[] etData = {};
    private long commands;
    private @Nullable PendingCall pending;
    private @Nullable Leftovers leftovers;

    final Map<RecordId, HoldMode> held = new LinkedHashMap<>();
    final Map<Integer, Set<RecordId>> heldBySequence = new HashMap<>(2);

    /** The files that OP listed, and those that were used since. */
    final Map<Integer, Usage> files = new HashMap<>(4);

    long transactionBegan;
    long lastActive;
    HoldQueue.@Nullable Wait wait;

    @Nullable
    Notification notification;

    private String formerEtId = "";

    /** The fields that mean something to OP, as they were in a block that got response 9. One client sends OP with that very block. */
    public record Leftovers(long isnLowerLimit, long isnQuantity, String additions1) {
        public static Leftovers in(ControlBlock block) {
            return new Leftovers(block.isnLowerLimit(), block.isnQuantity(), block.additions1());
        }
    }

    UserSession(Caller caller, int number, CommandIds commandIds, KeptFormats formats) {
        this.formats = formats;
        this.caller = caller;
        this.number = number;
        this.commandIds = commandIds;
        transaction = new Transaction(caller.user(), caller.job());
    }

    public Caller caller() {
        return caller;
    }

    /** The session's number, as operators see it. */
    public String id() {
        return "%08X".formatted(number);
    }

    /** The last four characters of {@link #id()}. */
    public String shortId() {
        return HexFormat.of().withUpperCase().toHexDigits((short) number);
    }

    public Transaction transaction() {
        return transaction;
    }

    public CommandIds commandIds() {
        return commandIds;
    }

    public KeptFormats formats() {
        return formats;
    }

    public Profile profile() {
        return profile;
    }

    public boolean isOpened() {
        return opened;
    }

    /** Starts afresh: after an OP, or with null as if there had been none. */
    void reset(@Nullable Profile granted) {
        formerEtId = profile.etId().isEmpty() ? formerEtId : profile.etId();
        opened = granted != null;
        profile = granted == null ? Profile.IMPLICIT : granted;
        transaction.useSubtransactions(profile.subtransactions() && profile.hasEtLogic());
        formats.releaseAll();
        files.clear();
        files.putAll(profile.files());
        commandIds.releaseAll();
        remember(0, new byte[0]);
    }

    /** The last ET user id that the session has given up. */
    public String formerEtId() {
        return formerEtId;
    }

    public int transactionNumber() {
        return transactionNumber;
    }

    public byte[] etData() {
        return etData;
    }

    /** Notes the last transaction. */
    public void remember(int last, byte[] data) {
        transactionNumber = last;
        etData = data;
    }

    public boolean holdsRecords() {
        return !held.isEmpty();
    }

    public boolean holds(RecordId record) {
        return held.containsKey(record);
    }

    public boolean holdsExclusively(RecordId record) {
        return held.get(record) == HoldMode.EXCLUSIVE;
    }

    public boolean holdsIn(int file) {
        return held.keySet().stream().anyMatch(record -> record.file() == file);
    }

    public List<RecordId> heldRecords() {
        return List.copyOf(held.keySet());
    }

    public Optional<Usage> usageOf(int file) {
        return Optional.ofNullable(files.getOrDefault(Profile.EVERY_FILE, files.get(file)));
    }

    public Optional<PendingCall> pending() {
        return Optional.ofNullable(pending);
    }

    public void pending(@Nullable PendingCall call) {
        pending = call;
    }

    public boolean waitsForHold() {
        return wait != null;
    }

    /** Counts a command, and gives the response 9 that is due, if one is. */
    public void begin(Command command) {
        commands++;
        Notification due = notification;
        notification = null;
        if (due != null && (due.lostTransaction() || !command.endsSession())) {
            throw new ResponseException(ResponseCode.BACKED_OUT, due.subcode());
        }
    }

    /** Notes the answer to a call of this user. */
    public void answered(Call call, long now) {
        ControlBlock block = call.block();
        pending = null;
        lastActive = now;
        leftovers = block.response() == ResponseCode.BACKED_OUT.code() && call.command() != Command.OP
                ? Leftovers.in(block)
                : null;
    }

    /** Blanks the fields of an OP that were only left over from the call before. */
    public void dropLeftovers(ControlBlock block) {
        if (Leftovers.in(block).equals(leftovers)) {
            String id = block.additions1().stripTrailing();
            block.isnLowerLimit(0)
                    .isnQuantity(0)
                    .additions1(id.equals(formerEtId) || id.equals(profile.etId()) ? id : "");
        }
    }

    public long commands() {
        return commands;
    }
}
