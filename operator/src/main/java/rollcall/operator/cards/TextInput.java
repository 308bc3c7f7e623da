package rollcall.operator.cards;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Streams a text file of any usual encoding, without its byte-order mark. Bytes that are not valid in that encoding, and
 * lines past {@link #MAX_LINE_CHARS}, end the reading with an {@link InputException} that names their line.
 */
public final class TextInput extends Reader {
    public static final int MAX_LINE_CHARS = 16 << 20;
    private static final int BUFFER_BYTES = 64 << 10;

    private final InputStream in;
    private final String source;
    private final Consumer<String> warnings;
    private CharsetDecoder decoder;
    /** Whether nothing so far has told UTF-8 from a legacy code page. */
    private boolean undecided;

    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES);
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_BYTES).limit(0);
    private long maxLineChars = MAX_LINE_CHARS;
    private boolean ended;
    private boolean started;
    private long line = 1;
    private long column;
    private char previous;

    /** @param declared the encoding that the user named; a byte-order mark outranks it */
    public TextInput(InputStream in, String source, Optional<Charset> declared, Consumer<String> warnings)
            throws IOException {
        this.warnings = warnings;
        this.in = in;
        this.source = source;
        byte[] head = in.readNBytes(BUFFER_BYTES);
        bytes.put(head).flip();
        Charset charset = Encoding.marked(head).or(() -> declared).orElseGet(() -> Encoding.guess(head));
        if (declared.isEmpty() && charset.equals(Encoding.EBCDIC)) {
            throw new InputException(
                    Location.of(source), "this looks like EBCDIC; name its code page, as in --encoding IBM037");
        }
        decoder = charset.newDecoder();
        undecided = declared.isEmpty() && Encoding.marked(head).isEmpty() && charset.equals(UTF_8);
    }

    /** For a caller that keeps no whole line in the heap, and has limits of its own. */
    public TextInput withoutLineLimit() {
        maxLineChars = Long.MAX_VALUE;
        return this;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decode();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    private void decode() throws IOException {
        if (!ended) {
            bytes.compact();
            int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < 0;
            bytes.position(bytes.position() + Math.max(count, 0)).flip();
        }
        CoderResult result = decoder.decode(bytes, chars.clear(), ended);
        chars.flip();
        countLines();
        if (result.isError() && undecided && Encoding.looksWestern(bytes)) {
            undecided = false;
            decoder = Encoding.WESTERN.newDecoder();
            warnings.accept(new Location(source, line) + ": this is not UTF-8, so it is read as " + Encoding.WESTERN
                    + ", with " + Encoding.WESTERN.decode(bytes.slice(bytes.position(), 1))
                    + " here; --encoding names another");
        } else if (result.isError()) {
            throw new InputException(
                    new Location(source, line),
                    "byte X'%02X' is not valid %s; name the file's encoding, as in --encoding windows-1252"
                            .formatted(bytes.get(bytes.position()), decoder.charset()));
        }
        if (!started && chars.hasRemaining()) {
            started = true;
            chars.position(chars.get(0) == '\uFEFF' ? 1 : 0);
        }
    }

    private void countLines() {
        for (int i = 0; i < chars.limit(); i++) {
            char c = chars.get(i);
            if (c == '\r' || c == '\n') {
                line += c == '\n' && previous == '\r' ? 0 : 1;
                column = 0;
            } else if (++column > maxLineChars) {
                throw new InputException(
                        new Location(source, line), "a line may have at most " + MAX_LINE_CHARS + " characters");
            }
            previous = c;
            undecided &= c < 0x80;
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
