package rollcall.nucleus.buffer;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.StoredValues;

/** The edit masks E1 to E10 of a format buffer. {@code z} is a digit that is blank while it leads, {@code *} one that is an asterisk then. */
record EditMask(String picture) implements Element.Aspect {
    private static final List<String> PICTURES = List.of(
            "zzzzzzzzzzzzzzz",
            "zzzzzzzzzzzzzz9-",
            "zzzzzzzzz99.99.99",
            "zzzzzzzzz99/99/99",
            "z.zzz.zzz.zzz.zzz,zz",
            "z,zzz,zzz,zzz,zzz.zz",
            "z,zzz,zzz,zzz,zz9.99-",
            "z.zzz.zzz.zzz.zz9,99-",
            "*,***,***,***,**9.99-",
            "*.***.***.***.**9,99-");

    /** Empty for any other number, which includes those that a site of the original may define. */
    static Optional<EditMask> numbered(int number) {
        return number < 1 || number > PICTURES.size()
                ? Optional.empty()
                : Optional.of(new EditMask(PICTURES.get(number - 1)));
    }

    /** The right end of the edited number, in the caller's code. Response 55 if a digit has no room. */
    byte[] toBuffer(FieldDefinition field, byte[] stored, int length, Dialect dialect) {
        BigInteger number = StoredValues.number(stored);
        String digits = number.signum() == 0 ? "" : number.abs().toString();
        char[] edited = picture.substring(picture.length() - length).toCharArray();
        int left = digits.length();
        int firstForced = new String(edited).indexOf('9');
        for (int at = edited.length - 1; at >= 0; at--) {
            char place = edited[at];
            if (place == '-') {
                edited[at] = number.signum() < 0 ? '-' : ' ';
            } else if (left == 0 && (firstForced < 0 || at < firstForced)) {
                edited[at] = picture.startsWith("*") ? '*' : ' ';
            } else if (place == 'z' || place == '*' || place == '9') {
                edited[at] = left == 0 ? '0' : digits.charAt(--left);
            }
        }
        Shape.require(left == 0, field);
        return dialect.literal(new String(edited), field.traits().filePage());
    }
}
