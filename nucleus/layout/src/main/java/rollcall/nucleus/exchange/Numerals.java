package rollcall.nucleus.exchange;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.BadValueException;

/** Reads numbers as people and spreadsheets write them: with either decimal mark, digits in groups, or the sign at the end. */
final class Numerals {
    private static final int MAX_CHARACTERS = 1000;
    private static final Pattern SIGNED =
            Pattern.compile("([+-]?) ?([0-9.,' ]*[0-9][.,]?)((?:[eE][+-]?[0-9]{1,3})?) ?(-?)");

    /** One mark with three digits after it: a thousand, or one. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[1-9][0-9]{0,2}[.,][0-9]{3}");

    private static final Pattern WITH_POINT =
            Pattern.compile("(?:[0-9]*|[1-9][0-9]{0,2}([,' ])[0-9]{3}(?:\\1[0-9]{3})*)(?:\\.[0-9]*)?");
    private static final Pattern WITH_COMMA =
            Pattern.compile("(?:[0-9]*|[1-9][0-9]{0,2}([.' ])[0-9]{3}(?:\\1[0-9]{3})*)(?:,[0-9]*)?");

    private final Optional<Character> declared;
    private final Set<Character> seen = new HashSet<>();
    private final Optional<Character> usual;

    /** @param usual the mark for a file that shows neither */
    Numerals(Optional<Character> declared, Optional<Character> usual) {
        this.declared = declared;
        this.usual = usual;
    }

    /** Notes the decimal mark that a number gives away, for those that do not. */
    void observe(String text) {
        Matcher number = SIGNED.matcher(plain(text));
        if (number.matches()) {
            markOf(number.group(2)).ifPresent(seen::add);
        }
    }

    private static String plain(String text) {
        return text.replaceAll("[\\u00A0\\u202F\\u2009]", " ")
                .replace('’', '\'')
                .replace('−', '-')
                .strip()
                .replaceFirst("^\\((.*)\\)$", "-$1");
    }

    /** The usual case, such as 12.50, which needs no pattern: digits with one point that cannot divide thousands. */
    private static boolean hasPlainPoint(String text) {
        int point = text.indexOf('.');
        int decimals = text.length() - 1 - point;
        return point > 0
                && decimals != 3
                && decimals > 0
                && text.length() <= MAX_CHARACTERS
                && areDigits(text, 0, point)
                && areDigits(text, point + 1, text.length());
    }

    static boolean areDigits(String text, int from, int to) {
        for (int i = from; i < to; i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    private static Optional<Character> markOf(String digits) {
        boolean point = WITH_POINT.matcher(digits).matches();
        return point == WITH_COMMA.matcher(digits).matches() ? Optional.empty() : Optional.of(point ? '.' : ',');
    }

    /**
     * @param exponent whether it may have one. A spreadsheet writes long whole numbers so, having lost their last digits
     * @param fractions whether its field has decimal places, so that only the usual mark can be taken for granted
     * @throws BadValueException saying what is wrong with it
     */
    BigDecimal parse(String text, boolean exponent, boolean fractions) {
        if (hasPlainPoint(text) && declared.orElse('.') == '.') {
            seen.add('.');
            return new BigDecimal(text);
        }
        Matcher number = SIGNED.matcher(text.length() > MAX_CHARACTERS ? "" : plain(text));
        if (!number.matches() || !(number.group(1).isEmpty() || number.group(4).isEmpty())) {
            throw new BadValueException("is not a number");
        }
        String digits = number.group(2);
        Optional<Character> shown = markOf(digits);
        shown.ifPresent(seen::add);
        Optional<Character> known = declared.or(() -> shown)
                .or(() -> seen.isEmpty()
                        ? usual.filter(sign -> !fractions || digits.indexOf(sign) >= 0)
                        : seen.size() == 1 ? seen.stream().findFirst() : Optional.empty());
        if (known.isEmpty() && AMBIGUOUS.matcher(digits).matches()) {
            throw new BadValueException("could have a decimal mark or a thousands mark; say which with --decimal-mark");
        }
        char mark = known.orElse('.');
        if (!(mark == '.' ? WITH_POINT : WITH_COMMA).matcher(digits).matches()) {
            throw new BadValueException("is not a number"
                    + declared.map(given -> " with the decimal mark '" + given + "'")
                            .orElse(""));
        }
        if (!exponent && !number.group(3).isEmpty()) {
            throw new BadValueException(
                    "has an exponent, so a spreadsheet may have dropped digits; format that column as text");
        }
        return new BigDecimal(number.group(1)
                + number.group(4)
                + digits.replaceAll("[^0-9" + mark + "]", "").replace(',', '.')
                + number.group(3));
    }
}
