package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import rollcall.nucleus.fdt.ByteTable;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.StoredValues;

/** Converts the text of one field between its stored form and that of a caller. What the other side cannot hold gives response 52 or 55. */
interface CallersText {
    /** Stored bytes are the caller's. */
    CallersText AS_STORED = new CallersText() {
        @Override
        public byte[] toCaller(byte[] stored) {
            return stored;
        }

        @Override
        public byte[] toStored(byte[] callers) {
            return callers;
        }

        @Override
        public byte[] toCaller(byte[] stored, int length) {
            return StoredValues.padded(stored, length);
        }
    };

    byte[] toCaller(byte[] stored);

    byte[] toStored(byte[] callers);

    /** Cuts or pads a stored value to a length in the caller's bytes. */
    byte[] toCaller(byte[] stored, int length);

    /** Whether each byte becomes one byte, so that lengths and offsets are the same on both sides. */
    default boolean keepsLengths() {
        return true;
    }

    /** @param format A or W, as the caller has asked */
    static CallersText of(FieldDefinition field, Format format, Architecture caller) {
        CodePage own = field.codePage();
        CodePage file = field.traits().filePage();
        if (format == Format.W) {
            return new UnicodeText(field, caller.wide());
        }
        if (field.has(FieldOption.NV) && field.format().isText()) {
            return own == null ? AS_STORED : new Bytewise(own.toStored().inverse());
        }
        if (SuperdescriptorText.isNeeded(field, caller)) {
            return new SuperdescriptorText(field, caller);
        }
        Charset charset = caller.textIn(file);
        if (charset == null || (own == null && charset.equals(UTF_8))) {
            return AS_STORED;
        }
        if (own == null || charset.equals(UTF_8)) {
            return new UnicodeText(field, charset).strictly();
        }
        return charset.equals(ISO_8859_1) ? AS_STORED : new Bytewise(own.seenAs(CodePage.of(charset)));
    }

    /** Between two code pages. */
    record Bytewise(ByteTable table) implements CallersText {
        @Override
        public byte[] toCaller(byte[] stored) {
            return table.map(stored);
        }

        @Override
        public byte[] toStored(byte[] callers) {
            return table.inverse().map(callers);
        }

        @Override
        public byte[] toCaller(byte[] stored, int length) {
            return toCaller(StoredValues.padded(stored, length));
        }
    }
}
