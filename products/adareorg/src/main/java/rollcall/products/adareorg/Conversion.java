package rollcall.products.adareorg;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import rollcall.nucleus.exchange.TextValues;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.BadValueException;

/** Turns a value of one field into one of another. Nothing is cut or rounded: a misfit is a {@link BadValueException}. */
final class Conversion {
    private static final int MAX_WHOLE_BYTES = 16 << 20;
    private static final String NUMBER = "|[+-]?[0-9]{0,99}\\.?[0-9]{1,99}([Ee][+-]?[0-9]{1,3})?";

    private final FieldDefinition from;
    private final FieldDefinition to;
    private final Optional<UnaryOperator<String>> exit;
    private final TextValues values;

    Conversion(FieldDefinition from, FieldDefinition to, Optional<UnaryOperator<String>> exit) {
        this.from = from;
        this.to = to;
        this.exit = exit;
        // Programs can store text beyond the standard length, and a field that is no shorter keeps it.
        values = TextValues.strict(exit.isEmpty()
                        && from.format().isText()
                        && from.capacity() <= to.capacity()
                        && (from.codePage() == null || to.codePage() != null))
                .withoutHint();
    }

    /** Takes and gives a value as a record keeps it. */
    byte[] apply(byte[] value, LargeValues large) {
        if (from.has(FieldOption.LB)
                && to.has(FieldOption.LB)
                && exit.isEmpty()
                && Objects.equals(from.codePage(), to.codePage())) {
            try {
                return values.ofLarge(to, value, large);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        byte[] result = apply(whole(from, value, large));
        return to.has(FieldOption.LB) ? large.keep(result) : result;
    }

    /** The bytes of a value, for a use that needs them all in the heap. */
    static byte[] whole(FieldDefinition field, byte[] value, LargeValues large) {
        if (!field.has(FieldOption.LB)) {
            return value;
        }
        int length = LargeValues.lengthOf(value);
        if (length > MAX_WHOLE_BYTES) {
            throw TextValues.misfit(
                    field,
                    "it has " + length + " bytes, and past " + (MAX_WHOLE_BYTES >> 20)
                            + " MiB a value can only be compared with text, or go into an LB field without an exit");
        }
        return large.read(value, 0, length);
    }

    /** Takes and gives the bytes themselves. */
    byte[] apply(byte[] value) {
        if (exit.isEmpty() && from.format().isText() && to.format().isText()) {
            return values.ofStored(to, TextValues.recoded(from, to, value));
        }
        if (exit.isEmpty() && from.format() == Format.G && to.format() == Format.G && from.length() <= to.length()) {
            return value;
        }
        if (from.format().isText() && !TextValues.isText(from, value)) {
            throw TextValues.misfit(to, from.label() + " has bytes that are no text");
        }
        String text = textOf(value);
        if (exit.isEmpty()
                && from.format().isText()
                && to.traits().mask() == null
                && !text.strip().matches(NUMBER)) {
            throw TextValues.misfit(to, "'%.60s' is not a number".formatted(text));
        }
        return values.of(to, exit.isPresent() ? exit.get().apply(text) : text);
    }

    private String textOf(byte[] value) {
        String text = TextValues.textOf(from, value);
        if (from.format().isText()) {
            return text;
        }
        if (to.format().isText()) {
            return text.startsWith("-") ? text : "+" + text;
        }
        // To Adabas these are digits. Only where both layouts know of a decimal point can it move.
        boolean digits = from.format() != Format.G
                && to.format() != Format.G
                && (from.traits().decimals() == 0 || to.traits().decimals() == 0);
        return digits ? new BigDecimal(StoredValues.number(value), to.traits().decimals()).toPlainString() : text;
    }

    /** Text counts as the number that it spells, and blank as zero. */
    static BigDecimal numberOf(FieldDefinition field, byte[] value) {
        String text = TextValues.textOf(field, value).strip();
        if (!text.matches(NUMBER)) {
            throw new BadValueException("'%.60s' is not a number".formatted(text));
        }
        return text.isEmpty() ? BigDecimal.ZERO : new BigDecimal(text);
    }
}
