package rollcall.api;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;

/** How one Java type travels in a record or value buffer. The nucleus converts to and from the field's own format. */
interface Codec<T> {
    /** The length and format, as a format buffer gives them. */
    String format();

    /** The format buffer elements for the values that a name and its index select. */
    default String elements(String reference) {
        return reference + "," + format();
    }

    /** Reads what {@link #elements} delivers for a range of values. */
    default List<T> read(ByteBuffer buffer, int count) {
        return IntStream.range(0, count).mapToObj(i -> read(buffer)).toList();
    }

    T empty();

    T read(ByteBuffer buffer);

    /** @throws IllegalArgumentException if the value does not fit */
    byte[] write(T value);

    /** Text with a length byte in front, so that nothing stored is ever cut off. Format W has it in UTF-8 whatever the code page of its file. */
    record Text(String field, int maxBytes, boolean countsCharacters) implements Codec<String> {
        @Override
        public String format() {
            return "0,W";
        }

        @Override
        public String empty() {
            return "";
        }

        @Override
        public String read(ByteBuffer buffer) {
            byte[] text = new byte[Byte.toUnsignedInt(buffer.get()) - 1];
            buffer.get(text);
            String value = new String(text, UTF_8);
            return value.equals(" ") ? "" : value;
        }

        @Override
        public byte[] write(String value) {
            byte[] text = value.getBytes(UTF_8);
            if (text.length > (countsCharacters && value.length() <= maxBytes ? Field.MAX_TEXT_BYTES : maxBytes)) {
                throw new IllegalArgumentException(
                        text.length + " bytes do not fit field " + field + " of " + maxBytes);
            }
            return ByteBuffer.allocate(text.length + 1)
                    .put((byte) (text.length + 1))
                    .put(text)
                    .array();
        }
    }

    /** A value of an LA or LB field. Their length prefixes differ, so the length is asked for as an element of its own. */
    interface Large<T> extends Codec<T> {
        T fromBytes(byte[] bytes);

        byte[] toBytes(T value);

        @Override
        default String format() {
            throw new IllegalArgumentException("a long field cannot be searched as such; declare it with Field.text");
        }

        @Override
        default String elements(String reference) {
            return reference + "L,4,F," + reference + ",*";
        }

        @Override
        default T empty() {
            return fromBytes(new byte[0]);
        }

        @Override
        default T read(ByteBuffer buffer) {
            return read(buffer, 1).get(0);
        }

        @Override
        default List<T> read(ByteBuffer buffer, int count) {
            List<byte[]> values = IntStream.range(0, count)
                    .mapToObj(i -> new byte[buffer.getInt()])
                    .toList();
            values.forEach(buffer::get);
            return values.stream().map(this::fromBytes).toList();
        }

        @Override
        default byte[] write(T value) {
            byte[] bytes = toBytes(value);
            return ByteBuffer.allocate(Integer.BYTES + bytes.length)
                    .order(ByteOrder.nativeOrder())
                    .putInt(bytes.length)
                    .put(bytes)
                    .array();
        }
    }

    record LongText() implements Large<String> {
        @Override
        public String elements(String reference) {
            return Large.super.elements(reference) + ",W";
        }

        @Override
        public String fromBytes(byte[] bytes) {
            return new String(bytes, UTF_8);
        }

        @Override
        public byte[] toBytes(String value) {
            return value.getBytes(UTF_8);
        }
    }

    record Bytes() implements Large<byte[]> {
        @Override
        public byte[] fromBytes(byte[] bytes) {
            return bytes;
        }

        @Override
        public byte[] toBytes(byte[] value) {
            return value;
        }
    }

    /** An eight-byte IEEE number. */
    record Floating() implements Codec<Double> {
        @Override
        public String format() {
            return "8,G";
        }

        @Override
        public Double empty() {
            return 0.0;
        }

        @Override
        public Double read(ByteBuffer buffer) {
            return buffer.getDouble();
        }

        @Override
        public byte[] write(Double value) {
            return new Whole().write(Double.doubleToLongBits(value));
        }
    }

    /** An eight-byte integer. */
    record Whole() implements Codec<Long> {
        @Override
        public String format() {
            return "8,F";
        }

        @Override
        public Long empty() {
            return 0L;
        }

        @Override
        public Long read(ByteBuffer buffer) {
            return buffer.getLong();
        }

        @Override
        public byte[] write(Long value) {
            return ByteBuffer.allocate(Long.BYTES)
                    .order(ByteOrder.nativeOrder())
                    .putLong(value)
                    .array();
        }
    }

    /** Unpacked digits with an implied decimal point. */
    record Decimal(String field, int scale) implements Codec<BigDecimal> {
        private static final int DIGITS = 29;
        private static final int NEGATIVE = 0x40;

        @Override
        public String format() {
            return DIGITS + ",U";
        }

        @Override
        public BigDecimal empty() {
            return BigDecimal.valueOf(0, scale);
        }

        @Override
        public BigDecimal read(ByteBuffer buffer) {
            byte[] digits = new byte[DIGITS];
            buffer.get(digits);
            boolean negative = (digits[DIGITS - 1] & NEGATIVE) != 0;
            digits[DIGITS - 1] = (byte) (digits[DIGITS - 1] & ~NEGATIVE);
            BigDecimal value = new BigDecimal(new BigInteger(new String(digits, US_ASCII)), scale);
            return negative ? value.negate() : value;
        }

        @Override
        public byte[] write(BigDecimal value) {
            BigDecimal plain = value.stripTrailingZeros();
            if (plain.scale() > scale || (plain.signum() != 0 && plain.precision() - plain.scale() + scale > DIGITS)) {
                throw new IllegalArgumentException(
                        value + " does not fit field " + field + " with " + scale + " decimals");
            }
            String text = plain.movePointRight(scale).toBigIntegerExact().abs().toString();
            byte[] digits = ("0".repeat(DIGITS - text.length()) + text).getBytes(US_ASCII);
            digits[DIGITS - 1] = (byte) (digits[DIGITS - 1] | (value.signum() < 0 ? NEGATIVE : 0));
            return digits;
        }
    }
}
