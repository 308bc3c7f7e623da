package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import rollcall.api.ControlBlock;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.HoldQueue;
import rollcall.nucleus.session.UserSession;
import rollcall.nucleus.store.RecordId;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.store.StoredRecord;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.svc.router.Call;
import rollcall.svc.router.ResponseCode;

/** One call being executed, with its user and the nucleus's tables. */
record Request(Call call, UserSession user, DurableStore database, HoldQueue holds, Formats formats) {
    private static final int OUT_OF_RANGE = 4;
    private static final int NOT_LOADED = 5;
    private static final int NOT_OPENED = 8;

    ControlBlock block() {
        return call.block();
    }

    byte[] content(char bufferType) {
        return call.buffer(bufferType).content();
    }

    /** Whether a buffer of this type was sent with more than blanks, zeros or a lone period at its start. */
    boolean has(char bufferType) {
        String text = new String(content(bufferType), ISO_8859_1).trim();
        return !text.isEmpty() && !text.startsWith(".");
    }

    StoredFile file() {
        int number = block().file();
        if (number < 1 || number > StoredFile.MAX_NUMBER) {
            throw new ResponseException(ResponseCode.BAD_FILE, OUT_OF_RANGE);
        }
        if (!user.access().files().isEmpty() && !user.access().files().contains(number)) {
            throw new ResponseException(ResponseCode.BAD_FILE, NOT_OPENED);
        }
        return database.store()
                .file(number)
                .orElseThrow(() -> new ResponseException(ResponseCode.BAD_FILE, NOT_LOADED));
    }

    /** Response 113 if there is no such record. */
    StoredRecord record(StoredFile file, long isn) {
        byte[] compressed = file.read(isn);
        if (compressed == null) {
            throw new ResponseException(ResponseCode.BAD_ISN);
        }
        return new StoredRecord(isn, compressed);
    }

    /** Returns false if the call was set aside until the record is free. */
    boolean canHold(long isn) {
        if (!user.access().mayUpdate()) {
            throw new ResponseException(ResponseCode.READ_ONLY_USER);
        }
        return holds.isAvailable(user, new RecordId(block().file(), isn), call);
    }

    void hold(long isn) {
        holds.take(user, new RecordId(block().file(), isn));
    }

    /** Refuses options that would change the result and are not implemented, rather than ignore them. */
    void refuseOptions(int number, String letters) {
        if (letters.indexOf(block().option(number)) >= 0) {
            throw new ResponseException(ResponseCode.BAD_OPTION, 1);
        }
    }
}
