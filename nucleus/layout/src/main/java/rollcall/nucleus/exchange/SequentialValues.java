package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.Numbers;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.BadValueException;

/** Converts between stored values and the bytes of a sequential record. A misfit is a {@link BadValueException}. */
final class SequentialValues {

    private static final int ZONE = 0xF0;
    private static final int NEGATIVE_ZONE = 0xD0;

    final ByteOrder order;
    final byte blank;
    private final boolean ebcdic;
    private final Charset wide;
    private final boolean hexFloats;
    private final TextValues texts = TextValues.strict(true);

    /** For a single-byte code page, the character of each byte; empty where text is kept as it is. */
    private final String characters;

    SequentialValues(DataOptions options) {
        Charset charset = options.encoding().orElse(UTF_8);
        if (!charset.equals(UTF_8)
                && !(charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1)) {
            throw new BadValueException("a sequential file is in UTF-8 or a single-byte code page, not in " + charset);
        }
        blank = " ".getBytes(charset)[0];
        ebcdic = options.isEbcdic();
        order = options.sequential().order().orElse(isEbcdic() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        wide = options.sequential().wide();
        hexFloats = options.sequential().hexFloats();
        StringBuilder table = new StringBuilder();
        for (int code = 0; code < 256 && !charset.equals(UTF_8); code++) {
            table.append(new String(new byte[] {(byte) code}, charset));
        }
        // The JDK makes a line feed of both of EBCDIC's line ends, and one would not come back.
        characters = table.indexOf("\n") == table.lastIndexOf("\n")
                ? table.toString()
                : table.toString().replaceFirst("\n", "\u0085");
    }

    boolean isEbcdic() {
        return ebcdic;
    }

    /** The size of the length in front of a field that has no standard length. */
    static int prefixBytes(FieldDefinition field) {
        return field.has(FieldOption.LB) ? Integer.BYTES : field.has(FieldOption.LA) ? Short.BYTES : 1;
    }

    private boolean isRecoded(FieldDefinition field) {
        return field.format() == Format.A && !characters.isEmpty() && !field.has(FieldOption.NV);
    }

    byte[] toStored(FieldDefinition field, byte[] bytes) {
        if (field.format().isText()) {
            return texts.ofBytes(field, decoded(field, bytes));
        }
        if (bytes.length == 0) {
            return StoredValues.NULL;
        }
        if (field.format() == Format.G) {
            ByteBuffer value = ByteBuffer.wrap(bytes).order(order);
            return StoredValues.ofFloat(
                    hexFloats
                            ? hexFloat(field, bytes)
                            : bytes.length == Float.BYTES ? value.getFloat() : value.getDouble());
        }
        try {
            BigInteger number = Numbers.decode(
                    field.format() == Format.U && isEbcdic() ? fromZoned(bytes) : ordered(field, bytes),
                    field.format());
            if (!field.format().holds(number, field.capacity())) {
                throw TextValues.misfit(field, number + " does not fit format " + field.format());
            }
            return StoredValues.ofNumber(number);
        } catch (NumberFormatException e) {
            throw TextValues.misfit(
                    field,
                    "X'" + HexFormat.of().withUpperCase().formatHex(bytes) + "' is no number of format "
                            + field.format()
                            + (field.format() == Format.U && !isEbcdic() && bytes[0] < 0
                                    ? "; EBCDIC needs its code page, as in --encoding IBM037"
                                    : ""));
        }
    }

    private byte[] decoded(FieldDefinition field, byte[] bytes) {
        if (isRecoded(field)) {
            StringBuilder text = new StringBuilder();
            for (byte code : bytes) {
                text.append(characters.charAt(code & 0xFF));
            }
            if (text.indexOf("\uFFFD") >= 0) {
                throw TextValues.misfit(field, "it has a byte that the code page lacks");
            }
            return text.toString().getBytes(UTF_8);
        }
        if (field.format() != Format.W || wide.equals(UTF_8)) {
            return bytes;
        }
        try {
            return wide.newDecoder().decode(ByteBuffer.wrap(bytes)).toString().getBytes(UTF_8);
        } catch (CharacterCodingException e) {
            throw TextValues.notUnicode(field);
        }
    }

    /** Like {@link #toStored}, for text of any length. */
    byte[] toStored(FieldDefinition field, InputStream bytes, IncomingValues incoming) throws IOException {
        return incoming.take(field, texts, out -> {
            if (field.format() == Format.W) {
                try {
                    TextStreams.decode(bytes, wide, chunk -> out.write(chunk.getBytes(UTF_8)));
                } catch (CharacterCodingException e) {
                    throw TextValues.notUnicode(field);
                }
            } else {
                for (byte[] chunk = bytes.readNBytes(LargeValues.SEGMENT_BYTES);
                        chunk.length > 0;
                        chunk = bytes.readNBytes(LargeValues.SEGMENT_BYTES)) {
                    out.write(decoded(field, chunk));
                }
            }
        });
    }

    private static double hexFloat(FieldDefinition field, byte[] bytes) {
        double value = HexFloats.read(bytes);
        if (field.length() == Float.BYTES && (float) value != value) {
            throw TextValues.misfit(field, value + " does not fit length 4 of format G");
        }
        return value;
    }

    private static byte[] fromZoned(byte[] zoned) {
        byte[] digits = new byte[zoned.length];
        for (int i = 0; i < zoned.length; i++) {
            int zone = (zoned[i] & ZONE) >> 4;
            if (zone < (i == zoned.length - 1 ? 0xA : 0xF)) {
                throw new NumberFormatException();
            }
            digits[i] = (byte) ((zone == 0xB || zone == 0xD ? 'p' : '0') | (zoned[i] & 0x0F));
        }
        return digits;
    }

    private byte[] ordered(FieldDefinition field, byte[] bytes) {
        boolean binary = field.format() == Format.F || (field.format() == Format.B && !field.has(FieldOption.HF));
        byte[] result = bytes.clone();
        for (int i = 0; binary && order.equals(ByteOrder.LITTLE_ENDIAN) && i < bytes.length; i++) {
            result[i] = bytes[bytes.length - 1 - i];
        }
        return result;
    }

    /** At the standard length, or if there is none at its own. */
    byte[] toBytes(FieldDefinition field, byte[] stored) {
        if (field.format().isText()) {
            return padded(field, encoded(field, stored));
        }
        if (field.format() == Format.G) {
            double number = StoredValues.floating(stored);
            if (hexFloats) {
                return HexFloats.write(number, field.length())
                        .orElseThrow(() -> TextValues.misfit(
                                field,
                                TextValues.textOf(field, stored) + " has no exact form in " + field.length()
                                        + " bytes of mainframe floating point"));
            }
            ByteBuffer bytes = ByteBuffer.allocate(field.length()).order(order);
            return (field.length() == Float.BYTES ? bytes.putFloat((float) number) : bytes.putDouble(number)).array();
        }
        BigInteger number = StoredValues.number(stored);
        int size = Math.max(1, field.length());
        while (!field.format().holds(number, size)) {
            size++;
        }
        byte[] bytes = ordered(field, Numbers.encode(number, field.format(), size));
        for (int i = 0; field.format() == Format.U && isEbcdic() && i < size; i++) {
            bytes[i] = (byte) ((bytes[i] > '9' ? NEGATIVE_ZONE : ZONE) | (bytes[i] & 0x0F));
        }
        return bytes;
    }

    /** Like {@link #toBytes}, for text of any length in a field that has no standard length. */
    void encode(FieldDefinition field, InputStream stored, OutputStream out) throws IOException {
        try {
            if (field.format() == Format.W) {
                Writer text = new OutputStreamWriter(out, wide.newEncoder());
                TextStreams.decode(stored, UTF_8, text::write);
                text.flush();
            } else if (isRecoded(field)) {
                TextStreams.decode(stored, UTF_8, chunk -> out.write(recoded(field, chunk)));
            } else {
                stored.transferTo(out);
            }
        } catch (CharacterCodingException e) {
            throw lacking(field, "it");
        }
    }

    private byte[] encoded(FieldDefinition field, byte[] stored) {
        if (field.format() != Format.W) {
            return isRecoded(field) ? recoded(field, new String(stored, UTF_8)) : stored;
        }
        String text = new String(stored, UTF_8);
        if (!wide.equals(UTF_8) && !wide.newEncoder().canEncode(text)) {
            throw lacking(field, TextValues.quoted(text));
        }
        return text.getBytes(wide);
    }

    private byte[] recoded(FieldDefinition field, String text) {
        byte[] bytes = new byte[text.length()];
        for (int i = 0; i < bytes.length; i++) {
            int code = text.charAt(i) == '\uFFFD' ? -1 : characters.indexOf(text.charAt(i));
            if (code < 0) {
                throw lacking(field, TextValues.quoted(text));
            }
            bytes[i] = (byte) code;
        }
        return bytes;
    }

    private static BadValueException lacking(FieldDefinition field, String subject) {
        return TextValues.misfit(field, subject + " has a character that the code page lacks");
    }

    static BadValueException noRoom(FieldDefinition field, int length) {
        return TextValues.misfit(
                field, "it has " + length + " bytes, and a sequential record has room for " + field.length());
    }

    private byte[] padded(FieldDefinition field, byte[] bytes) {
        if (field.length() == 0) {
            return bytes;
        }
        if (bytes.length > field.length()) {
            throw noRoom(field, bytes.length);
        }
        byte[] filler = isRecoded(field) ? new byte[] {blank} : " ".getBytes(field.format() == Format.W ? wide : UTF_8);
        byte[] whole = Arrays.copyOf(bytes, field.length());
        for (int i = bytes.length; i < whole.length; i++) {
            whole[i] = filler[i % filler.length];
        }
        return whole;
    }
}
