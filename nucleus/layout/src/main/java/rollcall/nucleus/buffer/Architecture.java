package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteOrder;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Encodings;

/**
 * How a caller writes the values in its record and value buffers.
 *
 * @param ebcdic whether digits are zoned in EBCDIC
 * @param text the encoding of format A: UTF-8 or a code page. Null if the caller has named none
 * @param ebcdicPage what an EBCDIC caller that has named none gets, unless the file has an EBCDIC code page
 * @param wide the encoding of format W
 * @param signF whether a packed number that is not negative gets the sign F, rather than C
 * @param hexFloats whether format G is the mainframe's, rather than IEEE
 */
public record Architecture(
        ByteOrder order,
        boolean ebcdic,
        @Nullable Charset text,
        CodePage ebcdicPage,
        Charset wide,
        boolean signF,
        boolean hexFloats) {
    public static final CodePage USUAL_EBCDIC = CodePage.of(Encodings.named("37"));

    /** The architecture of a caller that has asked for nothing. */
    public static Architecture of(ByteOrder order) {
        return new Architecture(order, false, null, USUAL_EBCDIC, UTF_8, false, false);
    }

    /** The caller's encoding of format A in a file. Null if the caller gets the stored bytes of a file that has no code page. */
    @Nullable
    Charset textIn(@Nullable CodePage file) {
        if (text != null) {
            return text;
        } else if (ebcdic) {
            return (file != null && file.isEbcdic() ? file : ebcdicPage).charset();
        }
        return file == null ? null : ISO_8859_1;
    }

    /** Whether format A of a file is passed as it is stored, and digits are ASCII. */
    boolean isAsStoredIn(@Nullable CodePage file) {
        return !ebcdic && (text == null || text.equals(file == null ? UTF_8 : ISO_8859_1));
    }
}
