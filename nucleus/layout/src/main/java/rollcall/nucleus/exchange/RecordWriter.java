package rollcall.nucleus.exchange;

import java.io.IOException;
import java.io.OutputStream;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;

/** Writes records into a data file. It is whole only after {@link #finish()}. The stream stays open. */
public interface RecordWriter extends AutoCloseable {
    /**
     * Writes a record, and may change it in doing so.
     *
     * @param large has the long values to which the record refers
     * @throws BadValueException naming a field that this format cannot hold; nothing of the record is written then
     */
    void write(long isn, FileRecord record, LargeValues large) throws IOException;

    void finish() throws IOException;

    @Override
    default void close() throws IOException {}

    static RecordWriter open(OutputStream out, Fdt fdt, DataOptions options) throws IOException {
        return switch (options.format().orElse(DataFormat.JSONL)) {
            case JSONL -> new JsonLinesWriter(out, options);
            case CSV -> new CsvWriter(out, fdt, options);
            case SEQUENTIAL -> new SequentialWriter(out, fdt, options.forRecordsOf(fdt));
            case COMPRESSED -> new ArchiveWriter(out).file(new ArchiveWriter.FileHeader(0, 0, fdt));
        };
    }
}
