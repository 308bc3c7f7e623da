package rollcall.nucleus.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.OptionalInt;
import rollcall.nucleus.buffer.Architecture;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Platform;
import rollcall.svc.router.Call;

/**
 * What an OP has said of the values in its user's buffers. What it has left out follows from each call, and from the platform.
 *
 * @param arc the sum of 1 for the low byte first, 2 for EBCDIC, and 8 for IEEE floating point
 * @param text the encoding of format A
 * @param wide the encoding of format W. UTF-16 and UTF-32 have the user's byte order
 */
public record Conversions(OptionalInt arc, Optional<Charset> text, Optional<Charset> wide) {
    public static final Conversions NONE = new Conversions(OptionalInt.empty(), Optional.empty(), Optional.empty());

    public static final int LOW_BYTE_FIRST = 1;
    public static final int EBCDIC = 2;

    /** The bit that ARC has for it, and that with which OP answers. */
    public static final int IEEE = 0x08 | 0x20;

    /** Rollcall's own option 8, with which the typed API keeps its buffers as they are whatever the session has asked for. */
    private static final char TYPED = 'U';

    public static boolean isEbcdic(Charset charset) {
        return !charset.equals(UTF_8) && CodePage.of(charset).isEbcdic();
    }

    public Architecture of(Call call, Platform platform) {
        if (call.block().option(8) == TYPED || call.caller().isServer()) {
            return Architecture.of(call.order());
        }
        ByteOrder order = arc.isEmpty()
                ? call.order()
                : (arc.getAsInt() & LOW_BYTE_FIRST) != 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        Optional<Charset> named = text.isPresent() || arc.isPresent() || call.isEbcdic() ? text : platform.callers();
        boolean ebcdic = arc.isPresent()
                ? (arc.getAsInt() & EBCDIC) != 0
                : named.isPresent() ? isEbcdic(named.get()) : call.isEbcdic();
        Charset unicode = wide.orElse(ebcdic ? StandardCharsets.UTF_16 : UTF_8);
        return new Architecture(
                order,
                ebcdic,
                named.orElse(null),
                platform.codePage().filter(CodePage::isEbcdic).orElse(Architecture.USUAL_EBCDIC),
                unicode.name().equals("UTF-16") || unicode.name().equals("UTF-32")
                        ? Charset.forName(unicode.name() + (order.equals(ByteOrder.LITTLE_ENDIAN) ? "LE" : "BE"))
                        : unicode,
                platform.signF(),
                arc.isPresent() && (arc.getAsInt() & IEEE) == 0);
    }
}
