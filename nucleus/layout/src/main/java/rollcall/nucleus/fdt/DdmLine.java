package rollcall.nucleus.fdt;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Location;

/**
 * One field of a DDM.
 *
 * @param type G, M, P or C; a blank for none, as with the other letters
 * @param digits the length, or the digits before the decimal point; -1 for DYNAMIC
 * @param sources for a special descriptor, its parents as they stand in the comments below it
 */
record DdmLine(
        Location where,
        char type,
        int level,
        String name,
        String longName,
        char format,
        int digits,
        int decimals,
        char suppression,
        char descriptor,
        List<String> sources) {
    private static final Pattern FIELD = Pattern.compile("\\s*([GMPC])?\\s*([1-7])\\s+([A-Z][A-Z0-9])\\s+(\\S+)(.*)");
    private static final Pattern FORMAT = Pattern.compile(
            "\\s+([A-Z])(?:\\s*(?:([0-9]{1,10})(?:[.,]([0-9]{1,2}))?|(DYNAMIC)))?(?:\\s{1,8}([NF])(?!\\S))?(?:\\s{1,11}([DSUHPN])(?!\\S))?(\\s.*)?");

    /** How far behind the format the descriptor's column, and the remark, begin. */
    private static final int DESCRIPTOR_COLUMN = 10;

    private static final int REMARK_COLUMN = 12;
    private static final int NATURAL_DATE_BYTES = 4;
    private static final int NATURAL_TIME_BYTES = 7;

    /** @throws BadValueException if the line is none */
    static DdmLine parse(Card card) {
        Matcher field = FIELD.matcher(card.text().toUpperCase(Locale.ROOT));
        FdtParser.require(field.matches(), "expected a field of the DDM, such as '1 AA NAME A 20 N D'");
        char type = letter(field.group(1));
        Matcher rest = FORMAT.matcher(field.group(5));
        boolean hasFormat = rest.matches();
        FdtParser.require(
                hasFormat || type == 'G' || type == 'P' || type == 'C',
                "field " + field.group(4) + " needs a format and a length");
        char suppression = hasFormat ? flag(rest, 5) : ' ';
        char descriptor = hasFormat ? flag(rest, 6) : ' ';
        // Both columns can hold an N.
        if (suppression == 'N'
                && descriptor == ' '
                && rest.start(5) - rest.start(1) >= DESCRIPTOR_COLUMN
                && rest.start(5) - rest.end(2) > 2) {
            suppression = ' ';
            descriptor = 'N';
        }
        String length = hasFormat ? Objects.toString(rest.group(2), "0") : "0";
        return new DdmLine(
                card.where(),
                type,
                Integer.parseInt(field.group(2)),
                field.group(3),
                field.group(4),
                hasFormat ? letter(rest.group(1)) : ' ',
                hasFormat && rest.group(4) != null ? -1 : (int) Math.min(Long.parseLong(length), Integer.MAX_VALUE / 4),
                hasFormat && rest.group(3) != null ? Integer.parseInt(rest.group(3)) : 0,
                suppression,
                descriptor,
                new ArrayList<>());
    }

    private static char letter(@Nullable String text) {
        return text == null ? ' ' : text.charAt(0);
    }

    /** A letter further right is the first word of a remark. */
    private static char flag(Matcher rest, int group) {
        return rest.start(group) - rest.start(1) < REMARK_COLUMN || rest.group(4) != null
                ? letter(rest.group(group))
                : ' ';
    }

    boolean isSpecial() {
        return !sources.isEmpty() || descriptor == 'S' || descriptor == 'H' || descriptor == 'P';
    }

    boolean isGroup() {
        return (type == 'G' || type == 'P') && !isSpecial();
    }

    /** As a line of FDT source. */
    String definition() {
        if (isGroup()) {
            return level + "," + name + (type == 'P' ? ",PE" : "") + " ; " + longName;
        }
        return level + "," + name + "," + lengthAndFormat()
                + (descriptor == 'D' ? ",DE" : descriptor == 'U' ? ",DE,UQ" : "")
                + (suppression == 'N' ? ",NU" : suppression == 'F' ? ",FI" : "")
                + (type == 'M' ? ",MU" : "")
                + (decimals > 0 && (format == 'N' || format == 'P') ? ",DEC=" + decimals : "")
                + " ; " + longName;
    }

    private String lengthAndFormat() {
        FdtParser.require(
                digits != 0 || decimals > 0 || "DTL".indexOf(format) >= 0, "field " + longName + " needs a length");
        return switch (format) {
            case 'A' -> text(digits, "A");
            case 'U' -> text(2 * digits, "W");
            case 'B' -> digits > 0 && digits <= Format.B.maxLength() ? digits + ",B" : text(digits, "A") + ",NV,NB";
            case 'N' -> (digits + decimals) + ",U";
            case 'P' -> ((digits + decimals) / 2 + 1) + ",P";
            case 'I' -> digits + ",F";
            case 'F' -> digits + ",G";
            case 'L' -> "1,B";
            case 'D' -> NATURAL_DATE_BYTES + ",P,DT=E(NATDATE)";
            case 'T' -> NATURAL_TIME_BYTES + ",P,DT=E(NATTIME)";
            default -> throw new BadValueException("format " + format + " is none of A, U, B, N, P, I, F, L, D and T");
        };
    }

    private static String text(int bytes, String letter) {
        if (bytes < 0 || bytes > FieldDefinition.MAX_LONG_BYTES) {
            return "0," + letter + ",LB";
        }
        return bytes + "," + letter + (bytes > Format.A.maxLength() ? ",LA" : "");
    }
}
