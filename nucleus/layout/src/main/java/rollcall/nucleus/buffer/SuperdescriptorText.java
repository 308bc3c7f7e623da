package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.Objects;
import rollcall.nucleus.fdt.ByteTable;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Derivation;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.Numbers;
import rollcall.nucleus.record.StoredValues;

/** Converts a superdescriptor of format A or B part by part: text by its code page, unpacked digits by their zones, and packed signs. */
final class SuperdescriptorText implements CallersText {
    private final FieldDefinition field;
    private final Architecture caller;
    private final CodePage file;
    private final CodePage callers;

    SuperdescriptorText(FieldDefinition field, Architecture caller) {
        this.field = field;
        this.caller = caller;
        file = Objects.requireNonNullElse(field.traits().filePage(), CodePage.LATIN_1);
        Charset charset = caller.textIn(field.traits().filePage());
        callers = charset == null || charset.equals(UTF_8) ? CodePage.LATIN_1 : CodePage.of(charset);
    }

    static boolean isNeeded(FieldDefinition field, Architecture caller) {
        return field.isDerivedAs(Derivation.Kind.SUPER)
                && (field.format() == Format.A || field.format() == Format.B)
                && (field.traits().filePage() != null || caller.signF() || !caller.isAsStoredIn(null));
    }

    /** In format A the bytes of the file are stored as text is, and in format B as they are. */
    private ByteTable storage() {
        return (field.format() == Format.A ? file : CodePage.LATIN_1).toStored();
    }

    @Override
    public byte[] toCaller(byte[] stored) {
        return convert(storage().inverse().map(stored), true);
    }

    @Override
    public byte[] toCaller(byte[] stored, int length) {
        return toCaller(StoredValues.padded(stored, length));
    }

    @Override
    public byte[] toStored(byte[] bytes) {
        return storage().map(convert(bytes, false));
    }

    private byte[] convert(byte[] from, boolean outwards) {
        ByteTable toCallers = file.seenAs(callers);
        byte[] to = new byte[from.length];
        Iterator<Derivation.Part> parts = field.derivation().parts().iterator();
        Derivation.Part part = null;
        for (int at = 0, left = 0; at < from.length; at++, left--) {
            if (left <= 0) {
                part = parts.hasNext() ? parts.next() : null;
                left = part == null ? 0 : part.length();
            }
            int code = from[at] & 0xFF;
            int asText = outwards
                    ? toCallers.map(file.toStored().map(code))
                    : file.toStored().inverse().map(toCallers.inverse().map(code));
            boolean signed = part != null && left == 1 && part.from() == 1;
            to[at] = (byte)
                    switch (part == null ? Format.A : part.parent().format()) {
                        case A, W ->
                            part != null && part.parent().has(FieldOption.NV)
                                    ? code
                                    : checked(asText, outwards ? code : asText);
                        case U -> digit(code, signed, asText, outwards);
                        case P -> signed ? sign(code, outwards ? caller.signF() : file.isEbcdic()) : code;
                        default -> code;
                    };
        }
        return to;
    }

    /** Where one side has UTF-8, only its ASCII part has one byte for each character. */
    private int checked(int converted, int inFile) {
        boolean plainFile = field.traits().filePage() == null;
        boolean mixed = plainFile ? !caller.isAsStoredIn(null) : UTF_8.equals(caller.text());
        Shape.require(!mixed || file.toStored().map(inFile) < 0x80, field);
        return converted;
    }

    /** What is no digit fills a range, and so keeps its place below or above the digits. */
    private int digit(int code, boolean signed, int asText, boolean outwards) {
        byte[] one = {(byte) code};
        try {
            if (code == 0 || code == 0xFF) {
                return code;
            }
            int number = Numbers.decode(
                            (outwards ? file.isEbcdic() : caller.ebcdic()) ? Numbers.fromZoned(one) : one, Format.U)
                    .intValue();
            boolean negative = signed && Numbers.hasMinus(code);
            byte[] unpacked = {(byte) ((negative ? 'p' : '0') + Math.abs(number))};
            return ((outwards ? caller.ebcdic() : file.isEbcdic()) ? Numbers.toZoned(unpacked) : unpacked)[0];
        } catch (NumberFormatException e) {
            return asText;
        }
    }

    private static int sign(int code, boolean signF) {
        int sign = code & 0x0F;
        return code >> 4 > 9 || sign < 0xA
                ? code
                : (code & 0xF0) | (sign == 0xB || sign == 0xD ? 0xD : signF ? 0xF : 0xC);
    }
}
