package rollcall.nucleus.utility;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import rollcall.nucleus.exchange.JsonLinesWriter;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.store.StoredRecord;

/** Writes the committed records of a file, as they were at one moment, as JSON Lines. */
public final class FileUnload {
    private FileUnload() {}

    /** Returns how many records there were. */
    public static long toJsonLines(UtilityPort port, int file, OutputStream out) throws IOException {
        Fdt fdt = FdtParser.parse(port.askAbout(Requests.BEGIN_UNLOAD, file));
        JsonLinesWriter writer = new JsonLinesWriter(out);
        LargeValues large = LargeValues.readOnly(number -> segment(port, number));
        long count = 0;
        for (List<StoredRecord> batch = next(port); !batch.isEmpty(); batch = next(port)) {
            for (StoredRecord record : batch) {
                FileRecord whole = RecordCodec.expand(fdt, record.compressed());
                large.moveIn(whole);
                writer.write(record.isn(), whole);
            }
            count += batch.size();
        }
        writer.flush();
        return count;
    }

    private static List<StoredRecord> next(UtilityPort port) throws IOException {
        return Requests.decode(port.ask(Requests.NEXT, ByteBuffer.allocate(0)));
    }

    private static byte[] segment(UtilityPort port, long number) {
        try {
            ByteBuffer answer =
                    port.ask(Requests.SEGMENT, ByteBuffer.allocate(Long.BYTES).putLong(0, number));
            byte[] segment = new byte[answer.remaining()];
            answer.get(segment);
            return segment;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
