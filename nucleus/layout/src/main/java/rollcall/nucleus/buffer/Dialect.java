package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.nio.ByteOrder;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.record.LargeValues;
import rollcall.svc.router.Ebcdic;

/**
 * What values in one call's buffers depend on.
 *
 * @param ebcdicCall whether the control block and the format buffer have come in EBCDIC
 * @param position where {@code *} stands in a large object, from 0
 */
public record Dialect(Architecture architecture, boolean ebcdicCall, ZoneId zone, LargeValues large, long position) {
    /** For a caller that has asked for nothing. */
    public static Dialect of(ByteOrder order, LargeValues large) {
        return new Dialect(Architecture.of(order), false, ZoneOffset.UTC, large, 0);
    }

    public ByteOrder order() {
        return architecture.order();
    }

    /** The bytes of a literal from a format buffer, as the caller would write them in its record buffer. */
    byte[] literal(String text, @Nullable CodePage file) {
        byte[] bytes = text.getBytes(ISO_8859_1);
        if (ebcdicCall) {
            return Ebcdic.encode(bytes);
        }
        return architecture.ebcdic()
                ? CodePage.LATIN_1
                        .seenAs(CodePage.of(requireNonNull(architecture.textIn(file))))
                        .map(bytes)
                : bytes;
    }
}
