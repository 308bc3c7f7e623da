package rollcall.nucleus.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Collation;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.Format;
import rollcall.svc.router.ResponseCode;

/** Turns values into keys whose byte order is the order of the values: numbers by value, text as if padded with blanks. */
public final class IndexKeys {
    // A blank sorts against the padding according to the first character after its run.
    private static final int CONTROL = 0x00;
    private static final int BLANK_BEFORE_CONTROL = 0x01;
    private static final int PADDING = 0x02;

    private static final int ZERO = 0x80;

    /** The longest key of a descriptor. LMDB allows 511 bytes. */
    public static final int MAX_BYTES = 507;

    private IndexKeys() {}

    /** The key of a value. */
    public static byte[] of(FieldDefinition field, byte[] stored) {
        Collation collation = field.isDerived() ? field.derivation().collation() : null;
        if (collation != null) {
            return ofCollated(field, collation.keyOf(new String(StoredValues.ofText(stored), UTF_8)));
        }
        if (field.format() == Format.G) {
            long bits = Double.doubleToLongBits(StoredValues.floating(stored));
            // The first byte keeps the key above the lowest bound of a range.
            return ByteBuffer.allocate(1 + Long.BYTES)
                    .put((byte) ZERO)
                    .putLong(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE)
                    .array();
        }
        return field.format().isText() ? ofText(field, StoredValues.ofText(stored)) : ofNumber(stored);
    }

    /** The keys that a record has in the inverted list of a descriptor, in order and each once. */
    public static SortedSet<byte[]> of(FieldDefinition field, FileRecord record) {
        SortedSet<byte[]> keys = none();
        for (int occurrence = 0; occurrence < record.occurrences(field); occurrence++) {
            keys.addAll(of(field, record, occurrence));
        }
        return keys;
    }

    public static SortedSet<byte[]> of(FieldDefinition field, FileRecord record, int occurrence) {
        SortedSet<byte[]> keys = none();
        record.searchable(field, occurrence).forEach(value -> keys.add(of(field, value)));
        return keys;
    }

    public static SortedSet<byte[]> none() {
        return new TreeSet<>(Arrays::compareUnsigned);
    }

    private static byte[] ofCollated(FieldDefinition field, byte[] collated) {
        if (collated.length >= MAX_BYTES) {
            throw new ResponseException(ResponseCode.DESCRIPTOR_TOO_LONG, 0, field.name());
        }
        return ByteBuffer.allocate(1 + collated.length)
                .put((byte) ZERO)
                .put(collated)
                .array();
    }

    private static byte[] ofText(FieldDefinition field, byte[] text) {
        byte[] key = new byte[2 * text.length + 1];
        int at = key.length;
        key[--at] = PADDING;
        boolean beforeControl = false;
        for (int i = text.length - 1; i >= 0; i--) {
            int blank = rankOf(field, i, ' ');
            int c = rankOf(field, i, text[i] & 0xFF);
            beforeControl = c == blank ? beforeControl : c < blank;
            key[--at] = (byte) (c == blank && beforeControl ? BLANK_BEFORE_CONTROL : c);
            if (c < blank) {
                key[--at] = CONTROL;
            }
        }
        return Arrays.copyOfRange(key, at, key.length);
    }

    private static int rankOf(FieldDefinition field, int offset, int stored) {
        CodePage page = field.codePage();
        if (page != null) {
            return page.toStored().inverse().map(stored);
        }
        return field.isDerived() && !field.derivation().isCharacterAt(offset)
                ? stored
                : field.traits().order().rankOf(stored);
    }

    /** Two's complement numbers of one sign and length sort as their bytes do. */
    private static byte[] ofNumber(byte[] number) {
        byte[] key = new byte[number.length + 1];
        key[0] = (byte) (number.length > 0 && number[0] < 0 ? ZERO - number.length : ZERO + number.length);
        System.arraycopy(number, 0, key, 1, number.length);
        return key;
    }
}
