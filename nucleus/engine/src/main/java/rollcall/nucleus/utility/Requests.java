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

    /** Asks for the restore point. Answer: that point or nothing, and how far an unfinished regeneration has come. */
    static final char RESTORE_POINT = 'P';
    /** Applies log records of committed transactions, each transaction's together, with a progress record before its end. */
    static final char REDO = 'X';
    /** Ends a regeneration. Parts: a restore point, and for some files the highest ISN that was ever used. */
    static final char END_REDO = 'Y';

    /** Asks for the file passwords. Answer: the encoded {@link FilePasswords}. */
    static final char PASSWORDS = 'W';
    /** Changes the file passwords. Parts: the passwords as they were read, and as they are to be. */
    static final char SET_PASSWORDS = 'V';

    /** Has readings pass over damaged records, until {@link #LOSSES} is asked. */
    static final char SKIP_DAMAGE = 'K';

    /** Asks what the reading of a file has passed over. Part: its number. Answer: ISNs, and how many more records are missing. */
    static final char LOSSES = 'O';

    /** Changes a layout without a copy of the file. Parts: its number, the old and the new FDT source. */
    static final char REDEFINE = 'T';

    /** Asks whether a file has a record's ISN or one of its unique values. Parts: its number, the record. Answer: the descriptor, ISN or nothing. */
    static final char CONFLICT = 'C';

    /** Adds records and segments to a file in service. Parts: its number and FDT source, as they were read, and the records. */
    static final char APPEND = 'M';

    /** Notes a save that is complete. Parts: its first log, and whether it has the whole database. */
    static final char END_SAVE = 'Z';

    /** Says how far a regeneration has come once the next change of a whole file is made. Part: a count of log records. */
    static final char PROGRESS = 'G';

    /** Rewrites the store without its free pages. Answer: its size before and after. */
    static final char COMPACT = 'Q';

    /** On the control channel, the types of the two kinds of reply. */
    static final char ANSWER = 'R';

    static final char REFUSAL = 'E';

    private Requests() {}

    static String serviceOf(int databaseId) {
        return "utility." + databaseId;
    }

    static Encoder encode(List<StoredRecord> batch) {
        return encode(new Encoder(), batch);
    }

    static Encoder encode(Encoder out, List<StoredRecord> batch) {
        return out.putAll(batch, (body, record) -> body.putLong(record.isn()).putBytes(record.compressed()));
    }

    static List<StoredRecord> decode(ByteBuffer bytes) {
        return Decoder.all(bytes, in -> new StoredRecord(in.getLong(), Decoder.bytes(in)));
    }
}
