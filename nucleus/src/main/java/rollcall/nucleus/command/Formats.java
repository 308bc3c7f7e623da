package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.buffer.FormatBuffer;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.store.StoredRecord;
import rollcall.svc.router.Call;

/** Moves records to and from the buffers of a call. Parsed format buffers are kept by their text, never by a command ID. */
final class Formats {
    private static final int KEPT = 1024;
    private static final int LONGEST_KEPT = 4096;

    private record Key(Fdt fdt, String text) {}

    private final Map<Key, FormatBuffer> parsed = new LinkedHashMap<>(KEPT, 0.75f, true);
    private long translations;

    /** Reads a record into the call's record buffers; the returned action delivers them, and cannot fail. */
    Runnable read(Call call, StoredFile file, StoredRecord stored) {
        FileRecord record = file.expand(stored.compressed());
        List<byte[]> contents = IntStream.range(0, pairs(call))
                .mapToObj(i -> formatOf(call, file, i)
                        .read(record, call.buffer(AdabasBuffer.RECORD, i).size()))
                .toList();
        return () -> {
            long returned = 0;
            for (int i = 0; i < contents.size(); i++) {
                call.buffer(AdabasBuffer.RECORD, i).fill(contents.get(i));
                returned += contents.get(i).length;
            }
            call.block().isn(stored.isn()).lengths(stored.compressed().length, returned);
        };
    }

    void apply(Call call, StoredFile file, FileRecord record) {
        for (int i = 0; i < pairs(call); i++) {
            formatOf(call, file, i).apply(call.buffer(AdabasBuffer.RECORD, i).content(), record);
        }
    }

    private static int pairs(Call call) {
        return Math.max(1, call.count(AdabasBuffer.FORMAT));
    }

    private FormatBuffer formatOf(Call call, StoredFile file, int number) {
        Key key = new Key(
                file.fdt(), new String(call.buffer(AdabasBuffer.FORMAT, number).content(), ISO_8859_1));
        FormatBuffer format = parsed.get(key);
        if (format == null) {
            translations++;
            format = FormatBuffer.parse(key.fdt(), key.text());
            if (key.text().length() <= LONGEST_KEPT) {
                parsed.put(key, format);
            }
            if (parsed.size() > KEPT) {
                parsed.remove(parsed.keySet().iterator().next());
            }
        }
        return format;
    }

    long translations() {
        return translations;
    }
}
