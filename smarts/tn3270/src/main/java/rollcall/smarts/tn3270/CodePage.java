package rollcall.smarts.tn3270;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A single-byte EBCDIC code page. No character becomes a byte that the data stream would take for an order. */
final class CodePage {
    static final CodePage STANDARD = new CodePage(Charset.forName("IBM037"));

    private static final int BLANK = 0x40;
    private static final int LAST_GRAPHIC = 0xFE;
    private static final byte QUESTION_MARK = 0x6F;

    private final char[] characters = new char[256];
    private final Map<Character, Byte> bytes = new HashMap<>();

    private CodePage(Charset charset) {
        Arrays.fill(characters, ' ');
        for (int code = BLANK; code <= LAST_GRAPHIC; code++) {
            characters[code] = new String(new byte[] {(byte) code}, charset).charAt(0);
            bytes.put(characters[code], (byte) code);
        }
    }

    /** Empty unless the JDK has it, and it is such a code page. */
    static Optional<CodePage> numbered(int number) {
        return Optional.of("IBM%03d".formatted(number))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(charset -> charset.canEncode()
                        && charset.newEncoder().maxBytesPerChar() == 1
                        && Arrays.equals(" ?".getBytes(charset), new byte[] {BLANK, QUESTION_MARK}))
                .map(CodePage::new);
    }

    byte encode(char character) {
        return bytes.getOrDefault(character, QUESTION_MARK);
    }

    /** A blank for a control code. */
    char decode(byte code) {
        return characters[code & 0xFF];
    }
}
