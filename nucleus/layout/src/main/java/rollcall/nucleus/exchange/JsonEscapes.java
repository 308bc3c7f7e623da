package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HexFormat;
import rollcall.nucleus.fdt.FieldDefinition;

/** Decodes the contents of a JSON string as a stream, which Jackson cannot do. Both sides are UTF-8. */
final class JsonEscapes {
    private static final String LETTERS = "\"\\/bfnrt";
    private static final String MEANINGS = "\"\\/\b\f\n\r\t";
    private static final int DIGITS = 4;

    private JsonEscapes() {}

    /** @throws BadValueException naming the field, if the string is not valid */
    static void decode(FieldDefinition field, InputStream in, OutputStream out) throws IOException {
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (next < ' ') {
                throw TextValues.misfit(field, "not valid JSON: a control character needs an escape");
            }
            if (next != '\\') {
                out.write(next);
                continue;
            }
            char first = escaped(field, in);
            if (first < 0x80) {
                out.write(first);
                continue;
            }
            String character = Character.isHighSurrogate(first) && in.read() == '\\'
                    ? new String(new char[] {first, escaped(field, in)})
                    : String.valueOf(first);
            if (TextValues.hasLoneSurrogate(character)) {
                throw TextValues.loneSurrogate(field);
            }
            out.write(character.getBytes(UTF_8));
        }
    }

    private static char escaped(FieldDefinition field, InputStream in) throws IOException {
        int letter = in.read();
        int known = LETTERS.indexOf(letter);
        if (known >= 0) {
            return MEANINGS.charAt(known);
        }
        int code = 0;
        for (int i = 0; i < DIGITS; i++) {
            int digit = in.read();
            if (letter != 'u' || !HexFormat.isHexDigit(digit)) {
                throw TextValues.misfit(field, "not valid JSON: a backslash begins no escape");
            }
            code = code << 4 | HexFormat.fromHexDigit(digit);
        }
        return (char) code;
    }
}
