package rollcall.products.calls;

import java.math.BigInteger;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.StoredValues;
import rollcall.products.report.Column;

/** The fields of a file as columns that a rule can compare. */
public final class FieldColumns {
    private FieldColumns() {}

    /** For rules: a number has the field's decimal places, or six for format G, and is brought into the range of a long. */
    public static Column columnOf(FieldDefinition field, String name) {
        int decimals = field.format() == Format.G ? 6 : field.traits().decimals();
        return field.format().isText()
                ? Column.text(name, name, field.length())
                : new Column(name, name, Column.Type.NUMBER, field.length(), decimals, decimals);
    }

    /** A stored value as a value of its {@link #columnOf column}. */
    public static Object comparable(FieldDefinition field, byte[] value) {
        if (field.format().isText()) {
            return StoredValues.text(field, value);
        }
        return field.format() == Format.G
                ? Math.round(StoredValues.floating(value) * 1e6)
                : StoredValues.number(value)
                        .min(BigInteger.valueOf(Long.MAX_VALUE))
                        .max(BigInteger.valueOf(Long.MIN_VALUE))
                        .longValue();
    }
}
