package rollcall.nucleus.command;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.Profile;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.session.UserSession;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.EtData;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.Ebcdic;
import rollcall.svc.router.ResponseCode;

/** OP, CL, ET, BT and RE. */
final class SessionCommands {
    private static final int OPEN_IN_TRANSACTION = 63;
    private static final int NO_ET_LOGIC = 21;

    /** The architecture that OP reports: an open system with IEEE floats. */
    private static final long ARCHITECTURE = 0x20020000;

    private static final long LOW_BYTE_FIRST = 0x01000000;
    private static final long VERSION = 0x07010000;

    private final Request request;
    private final ControlBlock block;
    private final UserSession user;
    private final UserQueue users;
    private final DurableStore database;

    SessionCommands(Request request) {
        this.request = request;
        block = request.block;
        user = request.user;
        users = request.workspace.users();
        database = request.database();
    }

    Outcome open() {
        user.dropLeftovers(block);
        Profile profile = OpenParser.parse(request.call, users.limits().times());
        if (user.holdsRecords()) {
            users.backout(user);
            throw new ResponseException(ResponseCode.BACKED_OUT, OPEN_IN_TRANSACTION);
        }
        users.open(user, profile);
        EtData.of(database, profile.etId()).ifPresent(entry -> user.remember(entry.number(), entry.data()));
        block.commandId(user.transactionNumber())
                .isnQuantity(VERSION)
                .isnLowerLimit(
                        ARCHITECTURE | (request.call.order().equals(ByteOrder.LITTLE_ENDIAN) ? LOW_BYTE_FIRST : 0));
        return request.call.command().readsEtData(block.option(2)) ? give(user.etData()) : Outcome.DONE;
    }

    Outcome commit() {
        return commit(false);
    }

    Outcome close() {
        Outcome outcome = commit(true);
        users.end(user.caller());
        // One client sends its next OP with this block, where these would be time limits and an ET user id.
        block.isn(0)
                .isnLowerLimit(0)
                .isnQuantity(0)
                .additions1(user.formerEtId().equals(block.additions1().stripTrailing()) ? block.additions1() : "");
        return outcome;
    }

    private Outcome commit(boolean closing) {
        byte[] data = request.call.command().writesEtData(block.option(2))
                ? request.content(AdabasBuffer.RECORD)
                : new byte[0];
        if (data.length > EtData.MAX_BYTES) {
            throw new ResponseException(ResponseCode.DATA_TOO_LONG);
        }
        if (data.length > 0) {
            request.requireWritable();
        }
        List<RecordId> released = closing ? user.heldRecords() : holdsToRelease();
        boolean counts = user.transaction().hasChanges() || data.length > 0;
        int number = user.transactionNumber() + (counts ? 1 : 0);
        byte[] kept = data.length > 0 ? data : ownData();
        boolean marksClosed = closing
                && number != 0
                && database.isWritable()
                && !users.limits().readOnly();
        if (!user.profile().etId().isEmpty() && (counts || marksClosed)) {
            EtData.write(database, user.transaction(), user.profile().etId(), closing ? 0 : number, kept);
        }
        boolean changed = database.commit(user.transaction());
        user.remember(number, kept);
        // The holds need not wait for the disk: whoever gets the records next commits later in the same log.
        request.workspace.holds().releaseOnly(user, released);
        block.commandId(counts ? number : 0);
        return changed || !user.profile().hasEtLogic() ? Outcome.NEEDS_SYNC : Outcome.DONE;
    }

    Outcome backout() {
        if (!user.profile().hasEtLogic()) {
            throw new ResponseException(ResponseCode.BAD_COMMAND, NO_ET_LOGIC);
        }
        List<RecordId> released = holdsToRelease();
        block.commandId(user.transaction().hasChanges() ? user.transactionNumber() + 1 : 0);
        boolean committed = block.option(2) == 'F' && database.commitOnly(user.transaction(), block.file());
        database.backout(user.transaction());
        request.workspace.holds().releaseOnly(user, released);
        return committed ? Outcome.NEEDS_SYNC : Outcome.DONE;
    }

    /** The holds that ET or BT releases: all, or with option M those in the ISN buffer. Without that buffer, the option is only left over from an earlier command. */
    private List<RecordId> holdsToRelease() {
        IntBuffer listed = ByteBuffer.wrap(request.content(AdabasBuffer.ISN))
                .order(request.call.order())
                .asIntBuffer();
        if (block.option(1) != 'M' || !listed.hasRemaining()) {
            return user.heldRecords();
        }
        int count = listed.get();
        if (count < 0 || count > listed.remaining() / 2) {
            throw new ResponseException(ResponseCode.BAD_ISN_QUANTITY);
        }
        return Stream.generate(() -> new RecordId(listed.get(), Integer.toUnsignedLong(listed.get())))
                .limit(count)
                .toList();
    }

    private byte[] ownData() {
        String id = user.profile().etId();
        return id.isEmpty()
                ? user.etData()
                : EtData.of(database, id).map(EtData.Entry::data).orElse(new byte[0]);
    }

    Outcome readEtData() {
        Optional<EtData.Entry> entry;
        if (block.option(1) == 'A') {
            entry = Optional.of(EtData.behind(database, Isns.clamped(block.isn()))
                    .orElseThrow(() -> new ResponseException(ResponseCode.END_OF_DATA)));
            block.isn(entry.get().isn()).additions1(entry.get().id());
        } else if (block.option(1) == 'I') {
            entry = EtData.of(database, block.additions1());
        } else {
            entry = Optional.of(new EtData.Entry(0, user.profile().etId(), user.transactionNumber(), ownData()));
        }
        block.commandId(entry.map(EtData.Entry::number).orElse(0));
        return give(entry.map(EtData.Entry::data).orElse(new byte[0]));
    }

    /** Returns ET data. The rest of the record buffer is blanked, so that nothing that was in it passes for data. */
    private Outcome give(byte[] data) {
        CallBuffer buffer = request.call.buffer(AdabasBuffer.RECORD);
        byte[] filled = Arrays.copyOf(data, Math.min(buffer.size(), EtData.MAX_BYTES));
        Arrays.fill(
                filled,
                Math.min(data.length, filled.length),
                filled.length,
                request.call.isEbcdic() ? Ebcdic.encode((byte) ' ') : (byte) ' ');
        buffer.fill(filled);
        block.lengths(0, Math.min(buffer.size(), data.length));
        if (data.length > buffer.size()) {
            throw new ResponseException(ResponseCode.DONE_IN_PART);
        }
        return Outcome.DONE;
    }
}
