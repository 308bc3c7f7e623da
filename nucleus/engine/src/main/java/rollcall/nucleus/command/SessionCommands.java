package rollcall.nucleus.command;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.Profile;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.session.UserSession;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.EtData;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.Ebcdic;
import rollcall.svc.router.ResponseCode;

/** OP, CL and RE. */
final class SessionCommands {
    private static final int OPEN_IN_TRANSACTION = 63;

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

    Outcome close() {
        Outcome outcome = new TransactionCommands(request).commitAtClose();
        if (outcome == Outcome.WAITS) {
            return outcome;
        }
        users.end(user.caller());
        // One client sends its next OP with this block, where these would be time limits and an ET user id.
        block.isn(0)
                .isnLowerLimit(0)
                .isnQuantity(0)
                .additions1(user.formerEtId().equals(block.additions1().stripTrailing()) ? block.additions1() : "");
        return outcome;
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
            entry = Optional.of(new EtData.Entry(
                    0, user.profile().etId(), user.transactionNumber(), TransactionCommands.ownData(request)));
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
