package rollcall.operator.cards;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An operand of a card or command. The accessors convert it, or throw a {@link BadValueException} that says what was
 * expected; {@code what} names the operand in that message.
 */
public sealed interface Value {
    /** An operand that was left out, as between two commas. */
    static Value omitted() {
        return new Word("");
    }

    /** Unquoted text, in upper case. */
    record Word(String word) implements Value {
        private static final Pattern NUMBER = Pattern.compile("0*([0-9]{1,12})([KMG]?)");

        @Override
        public String toString() {
            return word;
        }
    }

    /** Text between apostrophes, which keeps its case. */
    record Quoted(String content) implements Value {
        @Override
        public String toString() {
            return "'" + content.replace("'", "''") + "'";
        }
    }

    /** A list in parentheses. */
    record Sublist(List<Value> values) implements Value {
        @Override
        public String toString() {
            return values.stream().map(Value::toString).collect(joining(",", "(", ")"));
        }
    }

    /** {@code KEYWORD=value}. */
    record Assignment(String keyword, Value value) implements Value {
        @Override
        public String toString() {
            return keyword + "=" + value;
        }
    }

    default boolean isOmitted() {
        return equals(omitted());
    }

    /** The items of a list; any other value is a list of one. */
    default List<Value> items() {
        return this instanceof Sublist list ? list.values() : List.of(this);
    }

    /** The items of a list of at most {@code count}, filled up with {@link #omitted}. */
    default List<Value> positions(int count, String form) {
        List<Value> positions = new ArrayList<>(items());
        if (positions.size() > count) {
            throw new BadValueException("too many values; the form is " + form);
        }
        positions.addAll(Collections.nCopies(count - positions.size(), omitted()));
        return positions;
    }

    default String text() {
        return this instanceof Quoted quoted ? quoted.content() : toString();
    }

    default String name(String what) {
        return Names.checked(text(), what);
    }

    default int number(int min, int max, String what) {
        return number(min, max, () -> what + " must be a number from " + min + " to " + max);
    }

    default int number(int min, int max, Supplier<String> complaint) {
        Matcher number = Word.NUMBER.matcher(text());
        if (number.matches() && number.group(2).isEmpty()) {
            long value = Long.parseLong(number.group(1));
            if (value >= min && value <= max) {
                return (int) value;
            }
        }
        throw new BadValueException(complaint.get());
    }

    /** A size in bytes. It may end in K, M or G; a plain number counts in {@code unit}. */
    default long size(int unit, long min, long max, String what) {
        Matcher number = Word.NUMBER.matcher(text());
        if (number.matches()) {
            long factor = number.group(2).isEmpty() ? unit : 1L << (10 * ("KMG".indexOf(number.group(2)) + 1));
            long count = Long.parseLong(number.group(1));
            if (count <= max / factor && count * factor >= min) {
                return count * factor;
            }
        }
        throw new BadValueException(what + " must be a size from " + sizeText(min) + " to " + sizeText(max));
    }

    /** Seconds, with a fraction if need be. */
    default Duration seconds(int max, String what) {
        if (text().matches("0*[0-9]{1,9}(\\.[0-9]{1,9})?")) {
            Duration time =
                    Duration.ofNanos(new BigDecimal(text()).movePointRight(9).longValue());
            if (time.compareTo(Duration.ofSeconds(max)) <= 0) {
                return time;
            }
        }
        throw new BadValueException(what + " must be from 0 to " + max + " seconds");
    }

    default <E extends Enum<E>> E choice(Class<E> type, String what) {
        for (E constant : EnumSet.allOf(type)) {
            if (constant.name().equals(text())) {
                return constant;
            }
        }
        throw new BadValueException(what + " must be one of "
                + EnumSet.allOf(type).stream().map(E::name).collect(joining(", ")));
    }

    default boolean yesOrNo(String what) {
        return switch (text()) {
            case "YES" -> true;
            case "NO" -> false;
            default -> throw new BadValueException(what + " must be YES or NO");
        };
    }

    /** A size as it would be written on a card. */
    static String sizeText(long bytes) {
        for (int power = 3; power > 0; power--) {
            long unit = 1L << (10 * power);
            if (bytes >= unit && bytes % unit == 0) {
                return bytes / unit + "KMG".substring(power - 1, power);
            }
        }
        return Long.toString(bytes);
    }

    /** The file or directory that the value names, relative to another. */
    default Path pathIn(Path root, String what) {
        try {
            if (!text().isBlank() && text().chars().noneMatch(Character::isISOControl)) {
                return root.resolve(text());
            }
        } catch (InvalidPathException e) {
            throw new BadValueException(what + " has a character that no file name can have here");
        }
        throw new BadValueException(what + " needs the name of a file or directory");
    }
}
