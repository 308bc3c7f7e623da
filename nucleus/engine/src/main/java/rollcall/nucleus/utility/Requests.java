package rollcall.nucleus.utility;

import java.nio.ByteBuffer;
import java.util.List;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.transaction.FilePasswords;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** The requests of a utility. Their parts are those of an {@link Encoder}. */
final class Requests {
    /** Answer: a {@link FileSummary} of each file. */
    static final char FILES = 'D';
    /** Answer: the job name of the nucleus, or nothing. */
    static final char JOB = 'J';

    /** Whether only what is committed, a name if this is a save, file numbers or none for all. Answer: the first log, summaries. */
    static final char BEGIN_READ = 'U';
    /** File. Answer: records; none at the end. */
    static final char NEXT = 'N';
    /** File and segment number. Answer: its bytes, if it is there. */
    static final char SEGMENT = 'S';
    /** File. Answer: entries of its inverted lists; none at the end. */
    static final char NEXT_ENTRIES = 'I';

    /** File, a {@link Staging.Mode}, FDT source, the highest ISN to keep from new records. */
    static final char STAGE = 'B';
    /** Records and segments. */
    static final char ADD = 'A';
    /** Entries of inverted lists, in order. */
    static final char ADD_ENTRIES = 'L';
    /** The action to log, the files to delete, and a restore point if there is a new one. */
    static final char INSTALL = 'F';

    /** Answer: the restore point, or nothing. */
    static final char RESTORE_POINT = 'P';
    /** Log records of committed transactions, each transaction's together. */
    static final char REDO = 'X';
    /** A restore point, and for some files the highest ISN that was ever used. */
    static final char END_REDO = 'Y';

    /** Answer: the encoded {@link FilePasswords}. */
    static final char PASSWORDS = 'W';
    /** Those as they were read, and as they are to be. */
    static final char SET_PASSWORDS = 'V';

    /** On the control channel, the types of the two kinds of reply. */
    static final char ANSWER = 'R';

    static final char REFUSAL = 'E';

    private Requests() {}

    static String serviceOf(int databaseId) {
        return "utility." + databaseId;
    }

    static Encoder encode(List<StoredRecord> batch) {
        return new Encoder()
                .putAll(batch, (body, record) -> body.putLong(record.isn()).putBytes(record.compressed()));
    }

    static List<StoredRecord> decode(ByteBuffer bytes) {
        return Decoder.all(bytes, in -> new StoredRecord(in.getLong(), Decoder.bytes(in)));
    }
}
