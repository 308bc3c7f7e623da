package rollcall.api;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A field of a file and the Java type that it has in a {@link Row}. Fields are immutable, and meant to be constants:
 *
 * <pre>{@code
 * Field.Single<String> NAME = Field.text("AE", 20);
 * Field.Single<Long> SALARY = Field.number("AS").at(1);
 * Field<List<String>> LANGUAGES = Field.text("AZ", 3).values();
 * }</pre>
 */
public abstract sealed class Field<T> {
    static final int MAX_TEXT_BYTES = 253;

    private Field() {}

    /**
     * A field of format A or W, as UTF-8 without trailing blanks. Text of more than {@code maxBytes} is refused, not cut.
     * For a field with option LA or LB, use {@link #longText}.
     */
    public static Single<String> text(String name, int maxBytes) {
        if (maxBytes < 1 || maxBytes > MAX_TEXT_BYTES) {
            throw new IllegalArgumentException("a text field has 1 to " + MAX_TEXT_BYTES + " bytes");
        }
        return new Single<>(name, "", new Codec.Text(name, maxBytes, false));
    }

    /** A field of a file with a code page, where each character takes one byte. */
    static Single<String> characters(String name, int most) {
        return new Single<>(name, "", new Codec.Text(name, most, true));
    }

    /** A field with option LA or LB, as UTF-8. A row may have 8 MiB; direct calls move larger values in segments. */
    public static Single<String> longText(String name) {
        return new Single<>(name, "", new Codec.LongText());
    }

    /** As {@link #longText}, but as bytes, which are not copied. The field needs option NB to keep trailing blanks. */
    public static Single<byte[]> bytes(String name) {
        return new Single<>(name, "", new Codec.Bytes());
    }

    /** A field of format G. One of four bytes takes only what a {@code float} holds exactly. */
    public static Single<Double> floating(String name) {
        return new Single<>(name, "", new Codec.Floating());
    }

    /** A field of format B, F, P or U. */
    public static Single<Long> number(String name) {
        return new Single<>(name, "", new Codec.Whole());
    }

    /** A field of format B, F, P or U whose last {@code decimals} digits follow the decimal point. Nothing is rounded. */
    public static Single<BigDecimal> decimal(String name, int decimals) {
        return new Single<>(name, "", new Codec.Decimal(name, decimals));
    }

    abstract String readFormat();

    abstract T empty();

    abstract T read(ByteBuffer record);

    /** Adds what replaces {@code old} with {@code value} to a format buffer and its record buffer. */
    abstract void write(T old, T value, StringJoiner format, ByteArrayOutputStream record);

    /** Checks a value, and returns it in a form that cannot change. */
    abstract T accept(T value);

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Field<?> field && field.identity().equals(identity());
    }

    @Override
    public final int hashCode() {
        return identity().hashCode();
    }

    abstract List<Object> identity();

    /** A field with one value, which can be searched for. */
    public static final class Single<T> extends Field<T> {
        private final String name;
        private final String index;
        private final Codec<T> codec;

        private Single(String name, String index, Codec<T> codec) {
            if (!name.matches("[A-Za-z][A-Za-z0-9]")) {
                throw new IllegalArgumentException("'" + name + "' is not a two-character field name");
            }
            this.name = name;
            this.index = index;
            this.codec = codec;
        }

        /** One value of a multiple-value field, or one occurrence in a periodic group, from 1; twice for both in turn. */
        public Single<T> at(int position) {
            return new Single<>(name, indexed(Integer.toString(position)), codec);
        }

        /** All values of a multiple-value field. Inside a periodic group, choose the occurrence with {@link #at} first. */
        public Field<List<T>> values() {
            return new Repeated<>(this, name + index, index.isEmpty());
        }

        /** This member's value in every occurrence of the named periodic group. */
        public Field<List<T>> occurrences(String group) {
            return new Repeated<>(this, group, false);
        }

        private String indexed(String position) {
            return index.isEmpty() ? position : index + "(" + position + ")";
        }

        public Search is(T value) {
            return compared("EQ", value);
        }

        public Search isNot(T value) {
            return compared("NE", value);
        }

        public Search atLeast(T value) {
            return compared("GE", value);
        }

        public Search atMost(T value) {
            return compared("LE", value);
        }

        public Search above(T value) {
            return compared("GT", value);
        }

        public Search below(T value) {
            return compared("LT", value);
        }

        /** Searches for a range of values. Both bounds are included. */
        public Search between(T from, T to) {
            return Search.of(expression() + ",S," + expression(), searchValue(from), searchValue(to));
        }

        private Search compared(String comparator, T value) {
            return Search.of(expression() + "," + comparator, searchValue(value));
        }

        private String expression() {
            return this + "," + codec.format();
        }

        /** Looking for text that is longer than the field is no mistake: it is just not found. */
        private byte[] searchValue(T value) {
            return value instanceof String text
                    ? new Codec.Text(name, MAX_TEXT_BYTES, false).write(text)
                    : codec.write(value);
        }

        String name() {
            return name;
        }

        @Override
        String readFormat() {
            return codec.elements(name + index);
        }

        @Override
        T empty() {
            return codec.empty();
        }

        @Override
        T read(ByteBuffer record) {
            return codec.read(record);
        }

        @Override
        void write(T old, T value, StringJoiner format, ByteArrayOutputStream record) {
            format.add(readFormat());
            record.writeBytes(codec.write(value));
        }

        @Override
        T accept(T value) {
            codec.write(value);
            return value;
        }

        @Override
        List<Object> identity() {
            return List.of(name, index, codec);
        }

        @Override
        public String toString() {
            return name + index;
        }
    }

    private static final class Repeated<T> extends Field<List<T>> {
        private final Single<T> element;
        private final String counted;
        /** Naming a multiple-value field without indexes replaces its whole list. */
        private final boolean replacesList;

        Repeated(Single<T> element, String counted, boolean replacesList) {
            this.element = element;
            this.counted = counted;
            this.replacesList = replacesList;
        }

        @Override
        String readFormat() {
            return counted + "C,4,F," + element.codec.elements(toString());
        }

        @Override
        List<T> empty() {
            return List.of();
        }

        @Override
        List<T> read(ByteBuffer record) {
            return element.codec.read(record, record.getInt());
        }

        @Override
        void write(List<T> old, List<T> values, StringJoiner format, ByteArrayOutputStream record) {
            int count = Math.max(values.size(), replacesList ? Math.min(old.size(), 1) : old.size());
            for (int i = 0; i < count; i++) {
                T value = i < values.size() ? values.get(i) : element.empty();
                (replacesList ? element : element.at(i + 1)).write(value, value, format, record);
            }
        }

        @Override
        List<T> accept(List<T> values) {
            return values.stream().map(element::accept).toList();
        }

        @Override
        List<Object> identity() {
            return List.of(element, counted);
        }

        @Override
        public String toString() {
            return element.name + element.indexed("1-N");
        }
    }
}
