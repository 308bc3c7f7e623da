package rollcall.products.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.NamedStatement;

/**
 * One rule: a field, an operator and what it is compared with. For a field with many values, any of them may match.
 *
 * @param operand as on the card: a value, a range, a prefix, or a list of those
 */
public record Comparison<E>(ReportField<E> field, Operator operator, String operand, Predicate<Object> matches)
        implements Predicate<E> {
    private static final Pattern FORM =
            Pattern.compile("([A-Za-z#][\\w#$@./-]*+(?:\\([0-9,:]*+\\)){0,2})([=<>¬^!]{1,2})(.*)", Pattern.DOTALL);

    /** Named as on the screens. */
    public enum Operator {
        EQ("="),
        NE("¬ ¬= ^ ^= != <>"),
        LT("<"),
        GT(">"),
        LE("<="),
        GE(">=");

        private final String signs;

        Operator(String signs) {
            this.signs = signs;
        }

        public String sign() {
            return signs.split(" ", 2)[0];
        }

        static Optional<Operator> of(String sign) {
            return Stream.of(values())
                    .filter(operator -> List.of(operator.signs.split(" ")).contains(sign))
                    .findFirst();
        }
    }

    /**
     * Reads {@code FILE=(3,10-19)} and the like.
     *
     * @throws BadValueException if it is malformed, or does not fit the field
     */
    public static <E> Comparison<E> parse(String text, Function<String, ReportField<E>> fields) {
        Form form = Form.of(text);
        return form.on(fields.apply(form.field()));
    }

    /** A rule whose field has not been looked up yet. */
    public record Form(String field, Operator operator, String operand) {
        /** @throws BadValueException if it is malformed */
        public static Form of(String text) {
            Matcher form = FORM.matcher(text);
            Operator operator = (form.matches() ? Operator.of(form.group(2)) : Optional.<Operator>empty())
                    .orElseThrow(() -> new BadValueException(
                            "a rule is a field, one of = ¬ < > <= >= and a value, without blanks, not " + text));
            return new Form(form.group(1).toUpperCase(Locale.ROOT), operator, form.group(3));
        }

        /** @throws BadValueException if it does not fit the field */
        public <E> Comparison<E> on(ReportField<E> field) {
            if (field.use() == ReportField.Use.FIRST || field.use() == ReportField.Use.LAST) {
                throw new BadValueException(field.name() + " cannot be used in a rule; DATE and TIME can");
            }
            return new Comparison<>(field, operator, operand, matcher(field.column(), operator, operand));
        }
    }

    private static Predicate<Object> matcher(Column column, Operator operator, String operand) {
        if (operator == Operator.EQ || operator == Operator.NE) {
            boolean list = operand.startsWith("(") && operand.endsWith(")");
            Set<Object> values = new HashSet<>();
            List<Predicate<Object>> others = new ArrayList<>();
            for (String item :
                    list ? NamedStatement.split(operand.substring(1, operand.length() - 1), ',') : List.of(operand)) {
                prefix(column, item)
                        .or(() -> range(column, item))
                        .ifPresentOrElse(others::add, () -> values.add(single(column, item)));
            }
            return value -> {
                boolean found = values.contains(value);
                for (int i = 0; !found && i < others.size(); i++) {
                    found = others.get(i).test(value);
                }
                return found;
            };
        }
        Object bound = single(column, operand);
        return switch (operator) {
            case LT -> value -> compare(value, bound) < 0;
            case LE -> value -> compare(value, bound) <= 0;
            case GT -> value -> compare(value, bound) > 0;
            default -> value -> compare(value, bound) >= 0;
        };
    }

    private static Object single(Column column, String literal) {
        if (literal.matches("(?s)[^']*[()].*")) {
            throw new BadValueException("a list needs = or ¬, and one pair of parentheses, not " + literal);
        }
        return column.parse(literal);
    }

    private static Optional<Predicate<Object>> prefix(Column column, String item) {
        boolean anyStart = item.startsWith("*");
        boolean anyEnd = item.endsWith("*");
        if (!(anyStart || anyEnd) || !column.isText() || column.type() == Column.Type.HEX) {
            return Optional.empty();
        }
        String inner = item.replaceAll("^\\*|\\*$", "");
        String part = inner.isEmpty() ? "" : (String) single(column, inner);
        BiPredicate<String, String> test =
                anyStart && anyEnd ? String::contains : anyStart ? String::endsWith : String::startsWith;
        return Optional.of(value -> test.test((String) value, part));
    }

    /** A date has hyphens of its own, so the one in the middle divides a range. */
    private static Optional<Predicate<Object>> range(Column column, String item) {
        List<String> pieces = NamedStatement.split(item, '-');
        int half = pieces.size() / 2;
        if (item.startsWith("-")
                || (pieces.size() != 2 && !(pieces.size() == 6 && column.type() == Column.Type.DATE))) {
            return Optional.empty();
        }
        Object low = single(column, String.join("-", pieces.subList(0, half)));
        Object high = single(column, String.join("-", pieces.subList(half, pieces.size())));
        if (compare(low, high) > 0) {
            throw new BadValueException("the range " + item + " runs backwards"
                    + (column.isText() ? "; put text with a hyphen in apostrophes" : ""));
        }
        return Optional.of(value -> compare(value, low) >= 0 && compare(value, high) <= 0);
    }

    /** Of two values of one column. */
    public static int compare(Object a, Object b) {
        return a instanceof Long number ? number.compareTo((Long) b) : ((String) a).compareTo((String) b);
    }

    @Override
    public boolean test(E event) {
        Object value = field.reader().apply(event);
        boolean found = value instanceof List<?> many ? many.stream().anyMatch(matches) : matches.test(value);
        return found == (operator != Operator.NE);
    }

    @Override
    public String toString() {
        return field.name() + operator.sign() + operand;
    }
}
