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
import rollcall.products.rule.Comparison;
import rollcall.products.rule.NotEqual;
import rollcall.products.rule.Operand;
import rollcall.products.rule.Operator;
import rollcall.products.rule.Rule;
import rollcall.products.rule.Values;

/**
 * One rule of a report's card: a field, an operator and what the field is compared with.
 *
 * @param operand as on the card: a value, a range, a prefix, or a list of those
 * @param parsed what the rule means. "Not equal" is {@link NotEqual#NO_VALUE_EQUALS}
 */
public record CardRule<E>(ReportField<E> field, Operator operator, String operand, Rule<E> parsed) {
    private static final Pattern FORM =
            Pattern.compile("([A-Za-z#][\\w#$@./-]*+(?:\\([0-9,:]*+\\)){0,2})([=<>¬^!]{1,2})(.*)", Pattern.DOTALL);

    /** The sign that a written card has for an operator. */
    public static String signOf(Operator operator) {
        return signsOf(operator).get(0);
    }

    private static List<String> signsOf(Operator operator) {
        return switch (operator) {
            case EQ -> List.of("=");
            case NE -> List.of("¬", "¬=", "^", "^=", "!=", "<>");
            case LT -> List.of("<");
            case GT -> List.of(">");
            case LE -> List.of("<=");
            case GE -> List.of(">=");
        };
    }

    /**
     * Reads {@code FILE=(3,10-19)} and the like.
     *
     * @throws BadValueException if it is malformed, or does not fit the field
     */
    public static <E> CardRule<E> parse(String text, Function<String, ReportField<E>> fields) {
        Form form = Form.of(text);
        return form.on(fields.apply(form.field()));
    }

    /** A rule whose field has not been looked up yet. */
    public record Form(String field, Operator operator, String operand) {
        /** @throws BadValueException if it is malformed */
        public static Form of(String text) {
            Matcher form = FORM.matcher(text);
            String sign = form.matches() ? form.group(2) : "";
            Operator operator = Stream.of(Operator.values())
                    .filter(known -> signsOf(known).contains(sign))
                    .findFirst()
                    .orElseThrow(() -> new BadValueException(
                            "a rule is a field, one of = ¬ < > <= >= and a value, without blanks, not " + text));
            return new Form(form.group(1).toUpperCase(Locale.ROOT), operator, form.group(3));
        }

        /** @throws BadValueException if it does not fit the field */
        public <E> CardRule<E> on(ReportField<E> field) {
            if (field.use() == ReportField.Use.FIRST || field.use() == ReportField.Use.LAST) {
                throw new BadValueException(field.name() + " cannot be used in a rule; DATE and TIME can");
            }
            Values<E, Object> values = field.use() == ReportField.Use.MANY
                    ? new Values.Many<>(field::values)
                    : new Values.One<>(field.reader());
            return new CardRule<>(
                    field,
                    operator,
                    operand,
                    new Comparison<>(
                            values, operator, operandOf(field.column(), operator, operand), NotEqual.NO_VALUE_EQUALS));
        }
    }

    private static <E> Operand<E, Object> operandOf(Column column, Operator operator, String operand) {
        if (operator != Operator.EQ && operator != Operator.NE) {
            return new Operand.Ordered<>(new Values.Constants<>(List.of(single(column, operand))), CardRule::compare);
        }
        boolean list = operand.startsWith("(") && operand.endsWith(")");
        Set<Object> members = new HashSet<>();
        List<Predicate<Object>> patterns = new ArrayList<>();
        for (String item :
                list ? NamedStatement.split(operand.substring(1, operand.length() - 1), ',') : List.of(operand)) {
            prefix(column, item)
                    .or(() -> range(column, item))
                    .ifPresentOrElse(patterns::add, () -> members.add(single(column, item)));
        }
        return new Operand.OneOf<>(members, patterns);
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

    /** Compares two values of one column. */
    public static int compare(Object a, Object b) {
        return a instanceof Long number ? number.compareTo((Long) b) : ((String) a).compareTo((String) b);
    }

    @Override
    public String toString() {
        return field.name() + signOf(operator) + operand;
    }
}
