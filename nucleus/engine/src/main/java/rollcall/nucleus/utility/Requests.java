package rollcall.nucleus.utility;

import java.nio.ByteBuffer;
import java.util.List;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.transaction.FilePasswords;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** The requests of a utility. Their parts are those of an {@link Encoder}. */
final class Requests {
    /** Lists the files. Answer: a {@link FileSummary} of each. */
    static final char FILES = 'D';
    /** Asks who serves the database. Answer: the job name of the nucleus, or nothing. */
    static final char JOB = 'J';

    /** Begins a reading. Parts: whether to read only what is committed, a name if this is a save, file numbers or none for all. Answer: the first log, summaries. */
    static final char BEGIN_READ = 'U';
    /** Reads on in a file. Part: its number. Answer: records; none at the end. */
    static final char NEXT = 'N';
    /** Reads a segment of a large object. Parts: file and segment number. Answer: the bytes, if it is there. */
    static final char SEGMENT = 'S';
    /** Reads on in a file's inverted lists. Part: its number. Answer: entries; none at the end. */
    static final char NEXT_ENTRIES = 'I';

    /** Stages a file. Parts: its number, a {@link Staging.Mode}, FDT source, the highest ISN to keep from new records. */
    static final char STAGE = 'B';
    /** Adds records and segments to the staged file. */
    static final char ADD = 'A';
    /** Adds entries, in order, to the inverted lists of the staged file. */
    static final char ADD_ENTRIES = 'L';
    /** Installs the staged files. Parts: the action to log, the files to delete, and a restore point if there is a new one. */
    static final char INSTALL = 'F';

    /** Asks for the restore point. Answer: that point, or nothing. */
    static final char RESTORE_POINT = 'P';
    /** Applies log records of committed transactions, each transaction's together. */
    static final char REDO = 'X';
    /** Ends a regeneration. Parts: a restore point, and for some files the highest ISN that was ever used. */
    static final char END_REDO = 'Y';

    /** Asks for the file passwords. Answer: the encoded {@link FilePasswords}. */
    static final char PASSWORDS = 'W';
    /** Changes the file passwords. Parts: the passwords as they were read, and as they are to be. */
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
