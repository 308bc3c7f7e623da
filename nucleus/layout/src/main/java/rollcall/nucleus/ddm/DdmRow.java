package rollcall.nucleus.ddm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.ddm.DdmField.Descriptor;
import rollcall.nucleus.ddm.DdmField.Kind;
import rollcall.nucleus.ddm.DdmField.Suppression;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Location;

/** Reads one row of a DDM, and then the lines below it. Columns are found by their order, since editors shift them. */
final class DdmRow {
    private static final Pattern NAMES = Pattern.compile(
            "(?i)\\s*(?<kind>[GMPC])?\\s*(?<level>[1-7])\\s+(?<short>[A-Z][A-Z0-9])\\s+(?<long>\\S+)(?<rest>.*)");
    private static final Pattern FORMAT = Pattern.compile("(?i)\\s+(?<letter>[A-Z])"
            + "(?<size>\\s*(?:(?<length>[0-9]{1,10})(?:[.,](?<decimals>[0-9]{1,2}))?|(?<dynamic>DYNAMIC)))?"
            + "(?:\\s{1,8}(?<suppression>[NF])(?!\\S))?"
            + "(?:\\s{1,11}(?<descriptor>[DSUHPN])(?!\\S))?"
            + "(?<remark>\\s.*|)");
    private static final Pattern PARENT =
            Pattern.compile("([^\\s(]+)\\s*(?:\\(\\s*([0-9]+)\\s*[-,]\\s*([0-9]+)\\s*\\))?");
    private static final Pattern PARENTS_HEADING = Pattern.compile("[- ]*SOURCE FIELD(S|\\(S\\))?[-: ]*");

    /** Where the format's letter stands in a row that no editor has shifted. */
    private static final int FORMAT_COLUMN = 41;

    /** How far after the format's letter the descriptor stands. */
    private static final int DESCRIPTOR_OFFSET = 10;

    /** How far after the format's letter the remark begins. */
    private static final int REMARK_OFFSET = 12;

    /** Above every limit of Adabas, and small enough to be doubled. */
    private static final int LARGEST_NUMBER = Integer.MAX_VALUE / 4;

    private final Location where;
    private final Kind kind;
    private final int level;
    private final String shortName;
    private final String longName;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<String> comments = new ArrayList<>();
    private final List<DdmField.Parent> parents = new ArrayList<>();
    private Optional<DdmFormat> format = Optional.empty();
    private Suppression suppression = Suppression.NONE;
    private Descriptor descriptor = Descriptor.NONE;
    private String remark;
    private boolean inParents;

    /** @throws BadValueException if the line is no row */
    DdmRow(Card card) {
        Matcher names = NAMES.matcher(card.text());
        if (!names.matches()) {
            throw new BadValueException("expected a field of the DDM, such as '1 AA NAME A 20 N D'");
        }
        where = card.where();
        kind = switch (upper(names, "kind")) {
            case "G" -> Kind.GROUP;
            case "M" -> Kind.MULTIPLE;
            case "P" -> Kind.PERIODIC;
            case "C" -> Kind.COUPLED;
            default -> Kind.ELEMENTARY;
        };
        level = Integer.parseInt(names.group("level"));
        // A row that is typed all in lower case means capitals.
        shortName = names.group("long").chars().anyMatch(Character::isUpperCase)
                ? names.group("short")
                : upper(names, "short");
        longName = upper(names, "long");
        remark = names.group("rest").strip();
        Matcher columns = FORMAT.matcher(card.text()).region(names.start("rest"), names.end("rest"));
        boolean needsFormat = kind == Kind.ELEMENTARY || kind == Kind.MULTIPLE;
        if (columns.matches() && (needsFormat || !isOnlyRemark(columns))) {
            readColumns(card.text(), columns);
        } else if (needsFormat) {
            throw new BadValueException("field " + longName + " needs a format and a length");
        }
    }

    /** The remark of a group may begin with a word of one letter, which is no format. */
    private static boolean isOnlyRemark(Matcher columns) {
        return columns.start("letter") >= FORMAT_COLUMN + REMARK_OFFSET
                && columns.group("size") == null
                && columns.group("descriptor") == null;
    }

    private void readColumns(String text, Matcher columns) {
        format = Optional.of(new DdmFormat(
                upper(columns, "letter").charAt(0),
                columns.group("dynamic") != null ? DdmFormat.DYNAMIC : number(columns.group("length")),
                number(columns.group("decimals"))));
        String inColumnS = isRemark(columns, "suppression") ? "" : upper(columns, "suppression");
        String inColumnD = isRemark(columns, "descriptor") ? "" : upper(columns, "descriptor");
        // Both columns can hold an N, so a lone one is told by its place.
        if (inColumnS.equals("N")
                && inColumnD.isEmpty()
                && columns.start("suppression") - columns.start("letter") >= DESCRIPTOR_OFFSET
                && columns.start("suppression") - columns.end("length") > 2) {
            inColumnS = "";
            inColumnD = "N";
        }
        suppression = switch (inColumnS) {
            case "N" -> Suppression.NULL_VALUES;
            case "F" -> Suppression.FIXED_STORAGE;
            default -> Suppression.NONE;
        };
        descriptor = switch (inColumnD) {
            case "D" -> Descriptor.PLAIN;
            case "U" -> Descriptor.UNIQUE;
            case "S" -> Descriptor.SUB_OR_SUPER;
            case "P" -> Descriptor.PHONETIC;
            case "H" -> Descriptor.HYPER;
            case "N" -> Descriptor.NON_DESCRIPTOR;
            default -> Descriptor.NONE;
        };
        String firstOfRemark = Stream.of("suppression", "descriptor")
                .filter(group -> isRemark(columns, group))
                .findFirst()
                .orElse("remark");
        remark = text.substring(columns.start(firstOfRemark)).strip();
    }

    /** Whether a letter stands so far right that it is the first word of the remark. The word DYNAMIC shifts the columns. */
    private static boolean isRemark(Matcher columns, String group) {
        return columns.start(group) - columns.start("letter") >= REMARK_OFFSET && columns.group("dynamic") == null;
    }

    private static String upper(Matcher matcher, String group) {
        return Objects.toString(matcher.group(group), "").toUpperCase(Locale.ROOT);
    }

    /** The value of some digits, or 0 without any. A huge number is capped, and then fails the range check of whoever uses it. */
    static int number(@Nullable String digits) {
        if (digits == null) {
            return 0;
        }
        return digits.matches("0*[0-9]{1,9}") ? Math.min(Integer.parseInt(digits), LARGEST_NUMBER) : LARGEST_NUMBER;
    }

    /** Takes the line DY. */
    void makeDynamic() {
        format = format.map(given -> new DdmFormat(given.letter(), DdmFormat.DYNAMIC, 0));
    }

    void addAttribute(String keyword, String value) {
        if (keyword.equalsIgnoreCase("OPTIONS")
                && value.matches("(?i).*\\bL[AB4]\\b.*")
                && format.filter(given -> given.length() == 0).isPresent()) {
            makeDynamic();
        }
        attributes.put(keyword.toUpperCase(Locale.ROOT), value);
        inParents = false;
    }

    /** Takes a comment line. The parents of a special descriptor are the comments after the heading SOURCE FIELD(S). */
    void addComment(String text) {
        String upper = text.toUpperCase(Locale.ROOT);
        Matcher parent = PARENT.matcher(upper);
        if (inParents && parent.matches() && (upper.startsWith("#") || Character.isLetterOrDigit(upper.charAt(0)))) {
            parents.add(new DdmField.Parent(
                    parent.group(1),
                    Optional.ofNullable(parent.group(2))
                            .map(from -> new DdmField.Range(number(from), number(parent.group(3))))));
            return;
        }
        inParents = upper.contains("SOURCE FIELD");
        if (!PARENTS_HEADING.matcher(upper).matches()) {
            comments.add(text);
        }
    }

    /** Notes a line that is no comment of this row, and so ends the list of parents. */
    void endParents() {
        inParents = false;
    }

    DdmField toField() {
        return new DdmField(
                where,
                kind,
                level,
                shortName,
                longName,
                format,
                suppression,
                descriptor,
                remark,
                attributes,
                comments,
                parents);
    }
}
