package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;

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
