package rollcall.nucleus.fdt;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gives each of the 256 bytes another, and no two the same. Immutable. */
public final class ByteTable {
    private final byte[] table;
    private final ByteTable inverse;

    private ByteTable(byte[] table, @Nullable ByteTable inverse) {
        this.table = table;
        byte[] back = new byte[table.length];
        for (int code = 0; code < table.length; code++) {
            back[table[code] & 0xFF] = (byte) code;
        }
        this.inverse = inverse == null ? new ByteTable(back, this) : inverse;
    }

    /** @param partner is asked for each byte, in order */
    static ByteTable of(IntUnaryOperator partner) {
        byte[] table = new byte[256];
        for (int code = 0; code < table.length; code++) {
            table[code] = (byte) partner.applyAsInt(code);
        }
        return new ByteTable(table, null);
    }

    public ByteTable inverse() {
        return inverse;
    }

    /** Takes a byte with or without its sign, and returns one without. */
    public int map(int code) {
        return table[code & 0xFF] & 0xFF;
    }

    public byte[] map(byte[] bytes) {
        byte[] mapped = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            mapped[i] = table[bytes[i] & 0xFF];
        }
        return mapped;
    }
}
