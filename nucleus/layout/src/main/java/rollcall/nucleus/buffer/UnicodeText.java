package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.svc.router.ResponseCode;

/** Converts text by its characters, where at least one side may need several bytes for one. */
final class UnicodeText implements CallersText {
    private final FieldDefinition field;
    private final Charset callers;
    private boolean strict;

    UnicodeText(FieldDefinition field, Charset callers) {
        this.field = field;
        this.callers = callers;
    }

    /** For format A, in which no character may be lost to the conversion. In format W, one that the caller lacks becomes a question mark. */
    UnicodeText strictly() {
        strict = true;
        return this;
    }

    @Override
    public boolean keepsLengths() {
        return field.codePage() == null && callers.equals(UTF_8);
    }

    /** In a file without a code page, a program may have stored bytes that are not UTF-8. They count as ISO 8859-1. */
    private String textOf(byte[] stored) {
        return field.codePage() != null || StoredValues.isUtf8(stored)
                ? StoredValues.text(field, stored)
                : new String(stored, ISO_8859_1);
    }

    private byte[] encode(String text) {
        if (!strict || callers.equals(UTF_8)) {
            return text.getBytes(callers);
        }
        return CodePage.of(callers)
                .encode(text)
                .orElseThrow(() -> new ResponseException(ResponseCode.NO_FIT, 0, field.name()));
    }

    @Override
    public byte[] toCaller(byte[] stored) {
        return keepsLengths() ? stored : encode(textOf(stored));
    }

    @Override
    public byte[] toCaller(byte[] stored, int length) {
        if (keepsLengths()) {
            return StoredValues.padded(
                    Arrays.copyOf(stored, boundary(stored, Math.min(length, stored.length))), length);
        }
        String text = textOf(stored);
        ByteBuffer bytes = ByteBuffer.allocate(length);
        if (strict && !callers.equals(UTF_8)) {
            bytes.put(encode(text.substring(0, Math.min(length, text.length()))));
        } else {
            CharBuffer characters = CharBuffer.wrap(text);
            callers.newEncoder()
                    .onUnmappableCharacter(CodingErrorAction.REPLACE)
                    .encode(characters, bytes, true);
            // A value is cut only by a length that is too short for it in the file too.
            Shape.require(!strict || characters.position() >= Math.min(length, text.length()), field);
        }
        byte[] blank = encode(" ");
        while (bytes.remaining() >= blank.length) {
            bytes.put(blank);
        }
        return bytes.array();
    }

    /** The start of the character in which an offset of UTF-8 lies. */
    static int boundary(byte[] text, int offset) {
        int end = offset;
        while (end > 0 && end < text.length && (text[end] & 0xC0) == 0x80) {
            end--;
        }
        return end;
    }

    @Override
    public byte[] toStored(byte[] bytes) {
        if (keepsLengths()) {
            return bytes;
        }
        try {
            String text = strict && !callers.equals(UTF_8)
                    ? CodePage.of(callers).decode(bytes)
                    : callers.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            CodePage page = field.codePage();
            return page == null
                    ? text.getBytes(UTF_8)
                    : page.storedOf(text)
                            .orElseThrow(() -> new ResponseException(ResponseCode.NO_FIT, 0, field.name()));
        } catch (CharacterCodingException e) {
            throw new ResponseException(ResponseCode.BAD_VALUE, 0, field.name());
        }
    }
}
