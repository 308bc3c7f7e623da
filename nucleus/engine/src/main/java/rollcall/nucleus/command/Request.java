package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.audit.Collector;
import rollcall.nucleus.buffer.Dialect;
import rollcall.nucleus.buffer.FormatBuffer;
import rollcall.nucleus.record.FileNumbers;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.session.HoldMode;
import rollcall.nucleus.session.Usage;
import rollcall.nucleus.session.UserSession;
import rollcall.nucleus.store.Slices;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.svc.router.Call;
import rollcall.svc.router.Command;
import rollcall.svc.router.ResponseCode;

/** One attempt at a call, with its user and the nucleus's tables. */
final class Request {
    private static final int READ_ONLY_DATABASE = 3;
    private static final int OUT_OF_RANGE = 4;
    private static final int NOT_LOADED = 5;
    private static final int HELD_BY_ANOTHER = 2;

    final Call call;
    final ControlBlock block;
    final UserSession user;
    final Workspace workspace;
    private final Formats formats;

    private @Nullable Supplier<Outcome> rest;
    private @Nullable Delivery delivered;

    Request(Call call, UserSession user, Workspace workspace, Formats formats) {
        this.call = call;
        this.user = user;
        this.workspace = workspace;
        this.formats = formats;

        block = call.block();
    }

    /** Does the next slice, or else runs the command from its start. */
    Outcome run() {
        Supplier<Outcome> next = rest;
        rest = null;
        return next == null ? start() : next.get();
    }

    private Outcome start() {
        return switch (call.command()) {
            case OP -> new SessionCommands(this).open();
            case CL -> new SessionCommands(this).close();
            case ET -> new TransactionCommands(this).commit();
            case BT -> new TransactionCommands(this).backout();
            case RE -> new SessionCommands(this).readEtData();
            case C1 -> ServiceCommands.checkpoint(this);
            case C5 -> ServiceCommands.logUserData(this);
            case C3 -> new TransactionCommands(this).exclusiveCheckpoint();
            case RC -> new ReleaseCommand(this).run();
            case LF -> ServiceCommands.listFields(this);
            case L1, L4 -> new ReadCommands(this).byIsn();
            case L2, L5 -> new ReadCommands(this).physical();
            case L3, L6 -> new LogicalCommands(this).records();
            case L9 -> new LogicalCommands(this).values();
            case S1, S4 -> new SearchCommands(this).find();
            case S2 -> new SearchCommands(this).findSorted();
            case S5 -> new SearchCommands(this).findCoupled();
            case S8 -> new SearchCommands(this).combine();
            case S9 -> new SearchCommands(this).sort();
            case N1 -> UpdateCommands.add(this);
            case N2 -> UpdateCommands.addAtGivenIsn(this);
            case A1, A4 -> UpdateCommands.update(this);
            case E1 -> UpdateCommands.delete(this);
            case HI -> UpdateCommands.hold(this);
            case RI -> UpdateCommands.release(this);
            case UNKNOWN -> throw new IllegalStateException("an unknown command was admitted");
        };
    }

    /** How a read or search is to hold its record; null for not at all. */
    @Nullable
    HoldMode holdMode() {
        return call.command().holds() ? HoldMode.of(block.option(3)) : null;
    }

    /** Works through slices, then finishes. If one of the files is replaced in between, the command starts again. */
    Outcome inSlices(List<StoredFile> files, Slices slices, Supplier<Outcome> finish) {
        if (slices.run()) {
            return finish.get();
        }
        rest = () -> files.stream().allMatch(file -> loadedFile(file.number(), NOT_LOADED) == file)
                ? inSlices(files, slices, finish)
                : start();
        return Outcome.CONTINUES;
    }

    /** Has the next slice be the first again. */
    void startOver() {
        rest = null;
    }

    void delivered(Delivery finished) {
        delivered = finished;
    }

    /** Reports a read or search that has succeeded to auditing. */
    void auditAccess() {
        auditAccess(block.file(), delivered);
        if (call.command().kind() == Command.Kind.SEARCH) {
            OtherFiles.of(call).forEach(file -> auditAccess(file, null));
        }
    }

    private void auditAccess(int number, @Nullable Delivery records) {
        Collector collector = workspace.auditing().collectorOf(number);
        if (collector != null) {
            database()
                    .store()
                    .file(number)
                    .ifPresent(file -> collector.accessed(
                            call,
                            user.profile().etId(),
                            file,
                            records == null ? List.of() : records.formats(),
                            records == null ? List.of() : records.isns()));
        }
    }

    DurableStore database() {
        return workspace.database();
    }

    byte[] content(char bufferType) {
        return call.buffer(bufferType).content();
    }

    /** Whether a buffer of this type was sent with more than blanks, zeros or a lone period at its start. */
    boolean has(char bufferType) {
        String text = new String(content(bufferType), ISO_8859_1).trim();
        return !text.isEmpty() && !text.startsWith(".");
    }

    /** Whether command option 1 or 2 is this letter. */
    boolean hasOption(char letter) {
        return block.option(1) == letter || block.option(2) == letter;
    }

    /** The file that the call names, whatever locks it has. */
    StoredFile loadedFile(int subcodeIfMissing) {
        return loadedFile(block.file(), subcodeIfMissing);
    }

    private StoredFile loadedFile(int number, int subcodeIfMissing) {
        if (number < 1 || number > FileNumbers.MAX) {
            throw new ResponseException(ResponseCode.BAD_FILE, OUT_OF_RANGE);
        }
        return database()
                .store()
                .file(number)
                .orElseThrow(() -> new ResponseException(ResponseCode.BAD_FILE, subcodeIfMissing));
    }

    /** @param mode how records are to be held; null for not at all */
    StoredFile file(@Nullable HoldMode mode) {
        return file(block.file(), mode);
    }

    StoredFile file(int number, @Nullable HoldMode mode) {
        StoredFile file = loadedFile(number, NOT_LOADED);
        workspace.locks().use(user, file.number(), mode == HoldMode.EXCLUSIVE ? Usage.UPD : Usage.ACC);
        return file;
    }

    StoredFile fileToUpdate() {
        file(HoldMode.EXCLUSIVE);
        requireWritable();
        database()
                .requireRoom(call.buffers().stream()
                        .mapToLong(buffer -> buffer.type() == AdabasBuffer.RECORD ? buffer.sent() : 0)
                        .sum());
        return loadedFile(NOT_LOADED);
    }

    void requireWritable() {
        if (workspace.users().limits().readOnly()) {
            throw new ResponseException(ResponseCode.BAD_COMMAND, READ_ONLY_DATABASE);
        }
    }

    /** Reads a record, or gives response 113 if there is none. */
    StoredRecord record(StoredFile file, long isn) {
        byte[] compressed = file.read(isn);
        if (compressed == null) {
            file.confirmMissing(isn);
            throw new ResponseException(ResponseCode.BAD_ISN);
        }
        return new StoredRecord(isn, compressed);
    }

    List<FormatBuffer> formats(StoredFile file) {
        return FormatIds.areGiven(call) ? formats.of(call, file.fdt(), formatIds()) : formats.of(call, file.fdt());
    }

    FormatIds formatIds() {
        return new FormatIds(call, user.formats(), workspace.users().globalFormats());
    }

    /** Whether the call reads or writes the segment of a large object at the ISN lower limit. */
    boolean isStreaming() {
        return block.option(2) == 'L';
    }

    Dialect dialect(StoredFile file) {
        return new Dialect(
                user.profile().conversions().of(call, workspace.platform()),
                call.isEbcdic(),
                user.profile().zone(),
                file.largeValues(),
                isStreaming() ? Isns.clamped(block.isnLowerLimit()) : 0);
    }

    /** Moves the ISN lower limit past the segment, even past the end of the object: clients work out the length of the last segment from that. */
    void advanceStream(StoredFile file) {
        if (isStreaming()) {
            block.isnLowerLimit(block.isnLowerLimit()
                    + formats(file).stream()
                            .mapToInt(FormatBuffer::segmentLength)
                            .max()
                            .orElse(0));
        }
    }

    /** Whether the record can be held now; response 145 if not and the caller will not wait. */
    boolean isFree(long isn, HoldMode mode) {
        return isFree(new RecordId(block.file(), isn), mode);
    }

    private boolean isFree(RecordId record, HoldMode mode) {
        boolean free = workspace.holds().isAvailable(user, record, mode);
        if (!free && (block.option(1) == 'R' || block.option(1) == 'O')) {
            throw new ResponseException(ResponseCode.CANNOT_HOLD, HELD_BY_ANOTHER);
        }
        return free;
    }

    /** Whether the record can be held now. If not, the user is put in line for it. */
    boolean canHold(long isn, HoldMode mode) {
        return canHold(new RecordId(block.file(), isn), mode);
    }

    boolean canHold(RecordId record, HoldMode mode) {
        boolean free = isFree(record, mode);
        if (!free) {
            workspace.holds().await(user, record, mode);
        }
        return free;
    }

    void hold(long isn, HoldMode mode) {
        // An exclusive user without ET logic never ends a transaction, and has the file alone anyway.
        if (user.profile().hasEtLogic() || !user.profile().isExclusiveIn(block.file())) {
            workspace.holds().take(user, new RecordId(block.file(), isn), mode, block.commandId());
        }
    }

    /** The next read of a sequence ends the holds that option Q took for the last. */
    void releaseSequenceHolds() {
        workspace.holds().releaseSequences(user, id -> id == block.commandId());
    }
}
