package rollcall.smarts.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.function.Consumer;
import rollcall.api.Terminal;

/** Makes lines of what a native program writes to one of its streams. */
final class PrintedText {
    private final ByteArrayOutputStream partial = new ByteArrayOutputStream();
    private final Consumer<String> lines;

    PrintedText(Consumer<String> lines) {
        this.lines = lines;
    }

    /** UTF-8 if it is that, else ISO 8859-1; without the blanks or zeros that fill a fixed area. */
    static String decode(byte[] bytes) {
        int end = bytes.length;
        while (end > 0 && (bytes[end - 1] == ' ' || bytes[end - 1] == 0)) {
            end--;
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, end)).toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, 0, end, ISO_8859_1);
        }
    }

    void add(ByteBuffer bytes) {
        while (bytes.hasRemaining()) {
            byte next = bytes.get();
            if (next != '\n') {
                partial.write(next);
            }
            if (next == '\n' || partial.size() == Terminal.MAX_LENGTH) {
                endLine();
            }
        }
    }

    /** Passes on a line that has no end yet, such as a prompt. */
    void flush() {
        if (partial.size() > 0) {
            endLine();
        }
    }

    private void endLine() {
        String line = decode(partial.toByteArray());
        partial.reset();
        lines.accept(line);
    }
}
