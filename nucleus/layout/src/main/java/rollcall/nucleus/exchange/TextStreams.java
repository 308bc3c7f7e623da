package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.UnaryOperator;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.ChunkStream;
import rollcall.nucleus.record.StoredValues;
import rollcall.storage.files.Bytes;

/** Converts text of any length, a chunk at a time. */
final class TextStreams {
    /** Takes text in chunks, of which none ends inside a surrogate pair. */
    @FunctionalInterface
    interface Sink {
        void accept(String chunk) throws IOException;
    }

    private static final int CHUNK = 8 << 10;

    private TextStreams() {}

    /** @throws CharacterCodingException if the bytes are not valid in the charset */
    static void decode(InputStream bytes, Charset charset, Sink sink) throws IOException {
        Reader text = new InputStreamReader(bytes, charset.newDecoder());
        char[] chunk = new char[CHUNK + 1];
        for (int count = text.read(chunk, 0, CHUNK); count > 0; count = text.read(chunk, 0, CHUNK)) {
            if (Character.isHighSurrogate(chunk[count - 1])) {
                chunk[count++] = (char) text.read();
            }
            sink.accept(new String(chunk, 0, count));
        }
    }

    static boolean isUtf8(InputStream bytes) throws IOException {
        try {
            decode(bytes, UTF_8, any -> {});
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    /** Converts what is read, a chunk at a time. */
    static InputStream mapped(InputStream in, UnaryOperator<byte[]> conversion) {
        return new ChunkStream(at -> conversion.apply(in.readNBytes(CHUNK)));
    }

    /** Converts what is written. Each byte must be converted by itself. */
    static OutputStream mapped(OutputStream out, UnaryOperator<byte[]> conversion) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                out.write(conversion.apply(Arrays.copyOfRange(bytes, offset, offset + length)));
            }
        };
    }

    /** Takes the bytes of a value in its field's code page, and passes them on as they are stored. */
    static OutputStream fromOwnBytes(FieldDefinition field, OutputStream stored) {
        CodePage page = field.codePage();
        return page == null ? stored : mapped(stored, page.toStored()::map);
    }

    /** Takes the characters of a value in UTF-8, and passes them on as its field stores them. */
    static OutputStream fromUtf8(FieldDefinition field, OutputStream stored) {
        CodePage page = field.codePage();
        if (page == null) {
            return stored;
        }
        Bytes begun = new Bytes(0);
        return mapped(stored, bytes -> {
            begun.writeBytes(bytes);
            ByteBuffer in = ByteBuffer.wrap(begun.toByteArray());
            CharBuffer text = CharBuffer.allocate(in.remaining());
            if (UTF_8.newDecoder().decode(in, text, false).isError()) {
                throw TextValues.misfit(field, "it has bytes that are no text");
            }
            byte[] rest = new byte[in.remaining()];
            in.get(rest);
            begun.cutTo(0);
            begun.writeBytes(rest);
            return page.storedOf(text.flip().toString())
                    .orElseThrow(
                            () -> TextValues.misfit(field, "it has a character that the code page " + page + " lacks"));
        });
    }

    static InputStream inUtf8(FieldDefinition field, InputStream stored) {
        return field.codePage() == null ? stored : mapped(stored, bytes -> StoredValues.inUtf8(field, bytes));
    }

    static InputStream ownBytes(FieldDefinition field, InputStream stored) {
        return field.codePage() == null ? stored : mapped(stored, bytes -> StoredValues.ownBytes(field, bytes));
    }

    static void toHex(InputStream bytes, HexFormat format, Sink sink) throws IOException {
        for (byte[] chunk = bytes.readNBytes(CHUNK); chunk.length > 0; chunk = bytes.readNBytes(CHUNK)) {
            sink.accept(format.formatHex(chunk));
        }
    }

    /** Returns false if the text is not made of pairs of digits. */
    static boolean fromHex(InputStream digits, OutputStream bytes) throws IOException {
        for (byte[] chunk = digits.readNBytes(CHUNK); chunk.length > 0; chunk = digits.readNBytes(CHUNK)) {
            try {
                bytes.write(HexFormat.of().parseHex(new String(chunk, ISO_8859_1)));
            } catch (IllegalArgumentException e) {
                return false;
            }
        }
        return true;
    }
}
