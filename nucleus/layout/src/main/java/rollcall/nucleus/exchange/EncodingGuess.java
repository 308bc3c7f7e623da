package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;
import rollcall.nucleus.buffer.Architecture;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.storage.files.Bytes;

/** Notices sequential data that is in EBCDIC where ASCII is assumed, or the reverse. It would load without an error, as nonsense. */
final class EncodingGuess {
    private static final Pattern WORDS = Pattern.compile("[A-Za-z0-9 .,/&'()+*:_-]+");

    private final boolean assumesEbcdic;
    private final String source;
    private final Bytes text = new Bytes(0);

    EncodingGuess(boolean assumesEbcdic, String source) {
        this.assumesEbcdic = assumesEbcdic;
        this.source = source;
    }

    /** @param head the beginning of the data */
    void judgeBlanks(byte[] head) {
        String bytes = new String(head, ISO_8859_1);
        if (bytes.contains(assumesEbcdic ? "    " : "@@@@") && !bytes.contains(assumesEbcdic ? "@@" : "  ")) {
            throw refusal();
        }
    }

    /** Takes a value of format A. */
    void add(byte[] value) {
        text.writeBytes(value);
    }

    /** Refuses if the values are plain words in the other code, and not in the assumed one. */
    void judgeText() {
        byte[] bytes = text.toByteArray();
        boolean ascii = WORDS.matcher(new String(bytes, ISO_8859_1)).matches();
        boolean ebcdic = WORDS.matcher(Architecture.USUAL_EBCDIC.decode(bytes)).matches();
        if (assumesEbcdic ? ascii && !ebcdic : ebcdic && !StoredValues.isUtf8(bytes)) {
            throw refusal();
        }
    }

    private InputException refusal() {
        return new InputException(
                Location.of(source),
                assumesEbcdic
                        ? "this looks like ASCII, and the file has an EBCDIC code page; name that of the data, as in --encoding UTF-8 or UACODE=819"
                        : "this looks like EBCDIC; name its code page, as in --encoding IBM037 or UACODE=37, and keep its bytes with --code-page or FACODE");
    }
}
