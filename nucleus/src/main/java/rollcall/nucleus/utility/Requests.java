package rollcall.nucleus.utility;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import rollcall.nucleus.store.StoredRecord;

/** The requests of a utility, and the encoding of the batches of records that they carry. */
final class Requests {
    /** File number. Answer: its FDT source, or nothing if it is not defined. */
    static final char DESCRIBE = 'D';
    /** File number, whether to replace, FDT source. */
    static final char BEGIN_LOAD = 'B';
    /** A batch of records and segments. Answer: nothing, or the index of a record that is refused and the reason. */
    static final char ADD = 'A';

    static final char FINISH_LOAD = 'F';
    /** File number. Answer: its FDT source. */
    static final char BEGIN_UNLOAD = 'U';
    /** Answer: a batch, empty at the end. */
    static final char NEXT = 'N';

    /** The number of a segment that one of the records refers to. Answer: its bytes. */
    static final char SEGMENT = 'S';

    /** On the control channel, the types of the two kinds of reply. */
    static final char ANSWER = 'R';

    static final char REFUSAL = 'E';

    private Requests() {}

    static String serviceOf(int databaseId) {
        return "utility." + databaseId;
    }

    static ByteBuffer encode(List<StoredRecord> batch) {
        ByteBuffer bytes = ByteBuffer.allocate(batch.stream()
                .mapToInt(record -> Long.BYTES + Integer.BYTES + record.compressed().length)
                .sum());
        batch.forEach(record ->
                bytes.putLong(record.isn()).putInt(record.compressed().length).put(record.compressed()));
        return bytes.flip();
    }

    static List<StoredRecord> decode(ByteBuffer bytes) {
        List<StoredRecord> batch = new ArrayList<>();
        while (bytes.hasRemaining()) {
            StoredRecord record = new StoredRecord(bytes.getLong(), new byte[bytes.getInt()]);
            bytes.get(record.compressed());
            batch.add(record);
        }
        return batch;
    }
}
