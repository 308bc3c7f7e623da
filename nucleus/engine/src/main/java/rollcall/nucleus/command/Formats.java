package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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

/** Parsed format buffers. They are cached by their text, whatever ID a call keeps them under. */
final class Formats {
    /** The bytes that the kept format buffers may take together. Those unused longest make room. */
    private static final long MAX_WEIGHT = 16 << 20;

    private static final int ENTRY_BYTES = 256;
    private static final int LONGEST_COMPARED = 4096;
    private static final int MOST_WARNINGS = 1000;

    private record Key(Fdt fdt, String text, boolean histogram, boolean whole) {}

    private final Map<Key, FormatBuffer> parsed = new LinkedHashMap<>(16, 0.75f, true);
    private final Set<String> warned = new HashSet<>();
    private final boolean keepsByIds;
    private final Consumer<String> reusedIds;
    private long weight;
    private long translations;

    /** The last format buffer, with its layout and its parsed form. Most often it comes again. */
    private @Nullable Fdt lastFdt;

    private DirectBuffer lastText = new UnsafeBuffer(new byte[0]);
    private List<FormatBuffer> lastFormats = List.of();

    /**
     * @param keepsByIds whether an ID goes on standing for its first format buffers, rather than for those of each call
     * @param reusedIds is told of each ID that comes back with other buffers, once for each job
     */
    Formats(boolean keepsByIds, Consumer<String> reusedIds) {
        this.keepsByIds = keepsByIds;
        this.reusedIds = reusedIds;
    }

    /** The parsed format for each record buffer of a call that {@linkplain FormatIds#areGiven has an ID}. */
    List<FormatBuffer> of(Call call, Fdt fdt, FormatIds ids) {
        List<String> given = textsOf(call);
        List<String> first = ids.resolve(given);
        // A program that relies on the ID need not send the buffer again.
        boolean omitted = given.stream().allMatch(text -> text.trim().isEmpty());
        if (!first.equals(given) && !omitted) {
            warnOf("ID " + ids + " of job " + call.caller().callingJob() + " in file "
                    + call.block().file());
        }
        try {
            return parseAll(call, fdt, keepsByIds || omitted ? first : given);
        } catch (ResponseException e) {
            ids.forget();
            throw e;
        }
    }

    private void warnOf(String id) {
        if (warned.size() < MOST_WARNINGS && warned.add(id)) {
            reusedIds.accept(id);
        }
    }

    /** The parsed format for each of the call's record buffers. */
    List<FormatBuffer> of(Call call, Fdt fdt) {
        boolean histogram = call.command().kind() == Command.Kind.HISTOGRAM;
        if (!histogram
                && fdt == lastFdt
                && call.count(AdabasBuffer.FORMAT) == 1
                && call.buffer(AdabasBuffer.FORMAT).has(lastText)) {
            return lastFormats;
        }
        List<FormatBuffer> formats = parseAll(call, fdt, textsOf(call));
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

    /** What follows the period of a buffer does not count. */
    private static List<String> textsOf(Call call) {
        List<String> texts = new ArrayList<>(1);
        for (int i = 0; i < Math.max(1, call.count(AdabasBuffer.FORMAT)); i++) {
            String text = new String(call.buffer(AdabasBuffer.FORMAT, i).content(), ISO_8859_1);
            int period = text.indexOf('.');
            texts.add(
                    period < 0
                                    || text.lastIndexOf('\'', period) >= 0
                                    || call.caller().isServer()
                            ? text
                            : text.substring(0, period + 1));
        }
        return texts;
    }

    private List<FormatBuffer> parseAll(Call call, Fdt fdt, List<String> texts) {
        List<FormatBuffer> formats = new ArrayList<>(texts.size());
        int room = FormatBuffer.MAX_PARTS;
        for (String text : texts) {
            FormatBuffer format = parse(
                    new Key(
                            fdt,
                            text,
                            call.command().kind() == Command.Kind.HISTOGRAM,
                            call.caller().isServer() && text.equals(WholeRecords.FORMAT)),
                    room);
            formats.add(format);
            room -= format.expandedParts();
            if (room < 0) {
                throw new ResponseException(ResponseCode.FORMAT_TOO_LARGE);
            }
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
