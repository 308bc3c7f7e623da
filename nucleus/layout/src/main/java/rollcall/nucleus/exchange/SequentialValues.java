package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.ByteTable;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.HexFloats;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.Numbers;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.BadValueException;

/** Converts between stored values and the bytes of a sequential record. A misfit is a {@link BadValueException}. */
final class SequentialValues {

    final ByteOrder order;
    final byte blank;
    private final boolean ebcdic;
    private final Charset wide;
    private final boolean hexFloats;
    private final TextValues texts = TextValues.strict(true);

    /** The code page of format A in the data; null for UTF-8. */
    private final @Nullable CodePage page;

    private final boolean signF;
    private final boolean longText;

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
        page = charset.equals(UTF_8) ? null : CodePage.of(charset);
        signF = options.sequential().signF();
        longText = options.text().longText();
    }

    boolean isEbcdic() {
        return ebcdic;
    }

    /** The size of the length in front of a field that has no standard length. */
    static int prefixBytes(FieldDefinition field) {
        return field.has(FieldOption.LB) ? Integer.BYTES : field.has(FieldOption.LA) ? Short.BYTES : 1;
    }

    private boolean isRecoded(FieldDefinition field) {
        return field.format() == Format.A && !field.has(FieldOption.NV) && (page != null || field.codePage() != null);
    }

    /** From stored bytes to those of the data, if each byte becomes one. */
    private @Nullable ByteTable tableOf(FieldDefinition field) {
        CodePage own = field.codePage();
        return own == null
                ? null
                : field.has(FieldOption.NV) ? own.toStored().inverse() : page == null ? null : own.seenAs(page);
    }

    byte[] toStored(FieldDefinition field, byte[] bytes) {
        if (field.format().isText()) {
            byte[] value = texts.ofStored(field, decoded(field, bytes));
            if (isRecoded(field) && field.length() > 0 && value.length > field.length() && !longText) {
                throw TextValues.misfit(
                        field,
                        TextValues.quoted(StoredValues.text(field, value)) + " takes " + value.length
                                + " bytes in UTF-8, and programs read " + field.length() + TextValues.CODE_PAGE_HINT);
            }
            return value;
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
                    field.format() == Format.U && isEbcdic() ? Numbers.fromZoned(bytes) : ordered(field, bytes),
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

    /** For a field without a code page, in which a control character would not keep its byte. */
    private static byte[] inUtf8(FieldDefinition field, byte[] bytes, CodePage page) {
        String text = page.decode(bytes);
        for (int i = 0; i < bytes.length; i++) {
            char character = text.charAt(i);
            if (Character.getType(character) == Character.PRIVATE_USE
                    || (Character.isISOControl(character)
                            && character != bytes[i]
                            && "\t\n\r".indexOf(character) < 0)) {
                throw TextValues.misfit(
                        field,
                        "its byte X'%02X' is no text, and would be changed".formatted(bytes[i])
                                + TextValues.CODE_PAGE_HINT);
            }
        }
        return text.getBytes(UTF_8);
    }

    private byte[] decoded(FieldDefinition field, byte[] bytes) {
        ByteTable table = tableOf(field);
        if (table != null) {
            return table.inverse().map(bytes);
        } else if (isRecoded(field) && page != null) {
            return inUtf8(field, bytes, page);
        } else if (isRecoded(field)) {
            if (!StoredValues.isUtf8(bytes)) {
                throw TextValues.misfit(
                        field, "it is not UTF-8; name the code page of the data, as in --encoding IBM037 or UACODE=37");
            }
            return TextValues.storedOf(field, new String(bytes, UTF_8));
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
            } else if (isRecoded(field) && page == null) {
                bytes.transferTo(TextStreams.fromUtf8(field, out));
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
        return field.format() == Format.U && isEbcdic()
                ? Numbers.toZoned(bytes)
                : field.format() == Format.P && signF ? Numbers.withSignF(bytes) : bytes;
    }

    /** Like {@link #toBytes}, for text of any length in a field that has no standard length. */
    void encode(FieldDefinition field, InputStream stored, OutputStream out) throws IOException {
        try {
            if (field.format() == Format.W) {
                Writer text = new OutputStreamWriter(out, wide.newEncoder());
                TextStreams.decode(stored, UTF_8, text::write);
                text.flush();
            } else if (field.codePage() != null) {
                TextStreams.mapped(stored, chunk -> encoded(field, chunk)).transferTo(out);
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
        ByteTable table = tableOf(field);
        if (table != null) {
            return table.map(stored);
        } else if (field.format() != Format.W) {
            return isRecoded(field) && page != null
                    ? recoded(field, new String(stored, UTF_8))
                    : StoredValues.inUtf8(field, stored);
        }
        String text = new String(stored, UTF_8);
        if (!wide.equals(UTF_8) && !wide.newEncoder().canEncode(text)) {
            throw lacking(field, TextValues.quoted(text));
        }
        return text.getBytes(wide);
    }

    private byte[] recoded(FieldDefinition field, String text) {
        return requireNonNull(page).encode(text).orElseThrow(() -> lacking(field, TextValues.quoted(text)));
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
        byte[] filler = encoded(field, new byte[] {' '});
        byte[] whole = Arrays.copyOf(bytes, field.length());
        for (int i = bytes.length; i < whole.length; i++) {
            whole[i] = filler[i % filler.length];
        }
        return whole;
    }
}
