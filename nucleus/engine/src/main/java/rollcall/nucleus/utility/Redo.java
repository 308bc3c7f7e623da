package rollcall.nucleus.utility;

import static rollcall.nucleus.store.StoreMessages.RCL0216;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.Transaction;
import rollcall.operator.message.NoticeException;

/** Applies logged transactions again. Each change must find its record as it found it the first time. */
final class Redo {
    static final String JOB = "ADARES";

    private final Access access;
    private final DurableStore database;
    private long done;
    private Transaction transaction = new Transaction("", JOB);

    Redo(Access access) {
        this.access = access;
        database = access.database();
    }

    void apply(List<byte[]> records) {
        database.requireRoom(records.stream().mapToLong(record -> record.length).sum());
        Set<Integer> checked = new HashSet<>();
        try {
            for (byte[] encoded : records) {
                LogRecord record = LogRecord.decode(ByteBuffer.wrap(encoded));
                if (record instanceof LogRecord.Change change) {
                    if (checked.add(change.record().file())) {
                        access.check(change.record().file(), true);
                    }
                    apply(change);
                } else if (record instanceof LogRecord.Progress progress) {
                    done = progress.done();
                } else if (record instanceof LogRecord.End end) {
                    database.maintenance().redo(transaction, end, done);
                }
            }
        } catch (NoticeException e) {
            abandon();
            throw e;
        }
    }

    private void apply(LogRecord.Change change) {
        StoredFile file = access.file(change.record().file());
        long isn = change.record().isn();
        if (!Arrays.equals(file.image(isn), change.before().orElse(null))
                || (Isns.isValid(isn)
                        && change.after()
                                .flatMap(image -> file.duplicateIn(isn, file.expand(image)))
                                .isPresent())) {
            throw new NoticeException(
                    RCL0216.with(file.number(), isn, change.origin().time()));
        }
        if (!transaction.hasChanges()) {
            transaction = new Transaction(change.origin().user(), JOB);
        }
        database.maintenance().redo(transaction, change);
    }

    void abandon() {
        database.backout(transaction);
    }
}
