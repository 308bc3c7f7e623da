package rollcall.nucleus.utility;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import rollcall.nucleus.exchange.JsonLinesWriter;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.store.StoredRecord;

/** Writes the committed records of a file, as they were at one moment, as JSON Lines. */
public final class FileUnload {
    private FileUnload() {}

    /** Returns how many records there were. */
    public static long toJsonLines(UtilityPort port, int file, OutputStream out) throws IOException {
        Fdt fdt = FdtParser.parse(port.askAbout(Requests.BEGIN_UNLOAD, file));
        JsonLinesWriter writer = new JsonLinesWriter(out);
        long count = 0;
        for (List<StoredRecord> batch = next(port); !batch.isEmpty(); batch = next(port)) {
            for (StoredRecord record : batch) {
                writer.write(record.isn(), RecordCodec.expand(fdt, record.compressed()));
            }
            count += batch.size();
        }
        writer.flush();
        return count;
    }

    private static List<StoredRecord> next(UtilityPort port) throws IOException {
        return Requests.decode(port.ask(Requests.NEXT, ByteBuffer.allocate(0)));
    }
}
