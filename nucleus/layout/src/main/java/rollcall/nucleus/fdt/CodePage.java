package rollcall.nucleus.fdt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.agrona.collections.Int2IntHashMap;
import rollcall.operator.cards.BadValueException;

/**
 * A single-byte code page, in which each of the 256 bytes stands for a character of its own. Immutable, and there is one of each.
 *
 * <p>A file with a code page stores each byte as the byte of ISO 8859-1 that is {@linkplain #pairing paired} with it. Nothing is lost that way,
 * a blank is the same in every file, and the usual caller needs no conversion. The pairing is part of the stored format.
 */
public final class CodePage {
    private static final int SIZE = 256;

    /** A byte that a code page leaves undefined stands for a character of private use, from here on. */
    private static final char UNDEFINED = '\uF700';

    private static final Map<Charset, CodePage> KNOWN = new ConcurrentHashMap<>();

    public static final CodePage LATIN_1 = of(ISO_8859_1);

    private final Charset charset;
    private final char[] characters = new char[SIZE];
    private final Int2IntHashMap bytes = new Int2IntHashMap(-1);
    private final ByteTable toStored;
    private final Map<CodePage, ByteTable> views = new ConcurrentHashMap<>();

    private CodePage(Charset charset) {
        this.charset = charset;
        boolean ebcdic = decoded(0x40) == ' ';
        if (!charset.canEncode()
                || charset.newEncoder().maxBytesPerChar() != 1
                || decoded(ebcdic ? 0xF0 : '0') != '0') {
            throw new BadValueException(charset + " is no single-byte code page");
        }
        for (int code = 0; code < SIZE; code++) {
            // The JDK's tables disagree about EBCDIC's two line ends, and some make a line feed of both.
            char character = ebcdic && code == 0x15 ? '\u0085' : ebcdic && code == 0x25 ? '\n' : decoded(code);
            characters[code] =
                    character == '\uFFFD' || bytes.containsKey(character) ? (char) (UNDEFINED + code) : character;
            bytes.put(characters[code], code);
        }
        toStored = pairing(character -> character < SIZE ? character : -1);
    }

    private char decoded(int code) {
        String text = new String(new byte[] {(byte) code}, charset);
        return text.length() == 1 ? text.charAt(0) : '\uFFFD';
    }

    /** @throws BadValueException if it has not one byte for each character */
    public static CodePage of(Charset charset) {
        return KNOWN.computeIfAbsent(charset, CodePage::new);
    }

    /** Empty for UTF-8, in which a file without a code page keeps its text. See {@link Encodings#named}. */
    public static Optional<CodePage> named(String name) {
        return Optional.of(Encodings.named(name))
                .filter(charset -> !charset.equals(UTF_8))
                .map(CodePage::of);
    }

    /** Pairs each byte with that of the same character in another code page. The characters that one of them lacks are paired in the order of their bytes. */
    private ByteTable pairing(IntUnaryOperator byteInOther) {
        int[] partners = IntStream.range(0, SIZE)
                .map(code -> byteInOther.applyAsInt(characters[code]))
                .toArray();
        BitSet taken = new BitSet();
        IntStream.of(partners).filter(partner -> partner >= 0).forEach(taken::set);
        PrimitiveIterator.OfInt free =
                IntStream.range(0, SIZE).filter(code -> !taken.get(code)).iterator();
        return ByteTable.of(code -> partners[code] >= 0 ? partners[code] : free.nextInt());
    }

    public Charset charset() {
        return charset;
    }

    public boolean isEbcdic() {
        return characters[0x40] == ' ';
    }

    /** From this code page's bytes to stored ones. */
    public ByteTable toStored() {
        return toStored;
    }

    /** From the stored bytes of a file in this code page to those of a caller, who may have another. */
    public ByteTable seenAs(CodePage callers) {
        return views.computeIfAbsent(callers, any -> {
            ByteTable pairs = pairing(callers.bytes::get);
            return ByteTable.of(stored -> pairs.map(toStored.inverse().map(stored)));
        });
    }

    /** The text of bytes in this code page. */
    public String decode(byte[] own) {
        char[] text = new char[own.length];
        for (int i = 0; i < own.length; i++) {
            text[i] = characters[own[i] & 0xFF];
        }
        return new String(text);
    }

    /** Empty if the text has a character that this code page lacks. */
    public Optional<byte[]> encode(String text) {
        byte[] own = new byte[text.length()];
        for (int i = 0; i < own.length; i++) {
            int code = bytes.get(text.charAt(i));
            if (code < 0) {
                return Optional.empty();
            }
            own[i] = (byte) code;
        }
        return Optional.of(own);
    }

    public String textOfStored(byte[] stored) {
        return decode(toStored.inverse().map(stored));
    }

    /** Empty if the text has a character that this code page lacks. */
    public Optional<byte[]> storedOf(String text) {
        return encode(text).map(toStored::map);
    }

    @Override
    public String toString() {
        return charset.name();
    }
}
