package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.buffer.FormatBuffer;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.WholeRecords;
import rollcall.svc.router.Call;
import rollcall.svc.router.Command;
import rollcall.svc.router.ResponseCode;

/** Parsed format buffers. They are kept by their text, never by a command ID. */
final class Formats {
    /** The bytes that the kept format buffers may take together. Those unused longest make room. */
    private static final long MAX_WEIGHT = 16 << 20;

    private static final int ENTRY_BYTES = 256;
    private static final int LONGEST_COMPARED = 4096;

    private record Key(Fdt fdt, String text, boolean histogram, boolean whole) {}

    private final Map<Key, FormatBuffer> parsed = new LinkedHashMap<>(16, 0.75f, true);
    private long weight;
    private long translations;

    /** The last format buffer, with its layout and its parsed form. Most often it comes again. */
    private @Nullable Fdt lastFdt;

    private DirectBuffer lastText = new UnsafeBuffer(new byte[0]);
    private List<FormatBuffer> lastFormats = List.of();

    /** The parsed format for each of the call's record buffers. */
    List<FormatBuffer> of(Call call, Fdt fdt) {
        boolean histogram = call.command().kind() == Command.Kind.HISTOGRAM;
        if (!histogram
                && fdt == lastFdt
                && call.count(AdabasBuffer.FORMAT) == 1
                && call.buffer(AdabasBuffer.FORMAT).has(lastText)) {
            return lastFormats;
        }
        List<FormatBuffer> formats = new ArrayList<>(1);
        int room = FormatBuffer.MAX_PARTS;
        for (int i = 0; i < Math.max(1, call.count(AdabasBuffer.FORMAT)); i++) {
            String text = new String(call.buffer(AdabasBuffer.FORMAT, i).content(), ISO_8859_1);
            formats.add(parse(
                    new Key(fdt, text, histogram, call.caller().isServer() && text.equals(WholeRecords.FORMAT)), room));
            room -= formats.get(i).expandedParts();
            if (room < 0) {
                throw new ResponseException(ResponseCode.FORMAT_TOO_LARGE);
            }
        }
        if (!histogram
                && formats.size() == 1
                && !formats.get(0).isWhole()
                && call.buffer(AdabasBuffer.FORMAT).sent() <= LONGEST_COMPARED) {
            lastFdt = fdt;
            lastText = new UnsafeBuffer(call.buffer(AdabasBuffer.FORMAT).content());
            lastFormats = formats;
        }
        return formats;
    }

    private FormatBuffer parse(Key key, int room) {
        FormatBuffer format = parsed.get(key);
        if (format == null) {
            translations++;
            format = key.whole()
                    ? new FormatBuffer(key.fdt())
                    : key.histogram()
                            ? FormatBuffer.parseForHistogram(key.fdt(), key.text(), room)
                            : FormatBuffer.parse(key.fdt(), key.text(), room);
            keep(key, format);
        }
        return format;
    }

    private void keep(Key key, FormatBuffer format) {
        // One that is very large would push out many that are in use.
        if (weightOf(key, format) > MAX_WEIGHT / 16) {
            return;
        }
        parsed.put(key, format);
        weight += weightOf(key, format);
        for (var oldest = parsed.entrySet().iterator(); weight > MAX_WEIGHT; oldest.remove()) {
            Map.Entry<Key, FormatBuffer> entry = oldest.next();
            weight -= weightOf(entry.getKey(), entry.getValue());
        }
    }

    private static long weightOf(Key key, FormatBuffer format) {
        return ENTRY_BYTES + key.text().length() + format.weight();
    }

    long translations() {
        return translations;
    }
}
