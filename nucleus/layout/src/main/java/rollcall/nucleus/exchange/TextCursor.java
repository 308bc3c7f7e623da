package rollcall.nucleus.exchange;

import java.io.IOException;
import java.io.Reader;

/** Gives a text character by character, and counts its lines. */
final class TextCursor {
    private final Reader in;
    private final char[] buffer = new char[16 << 10];
    private int at;
    private int end;
    private long line = 1;
    private char previous;

    TextCursor(Reader in) {
        this.in = in;
    }

    /** The next character; -1 at the end. */
    int peek() throws IOException {
        if (at == end) {
            at = 0;
            end = Math.max(0, in.read(buffer));
        }
        return at == end ? -1 : buffer[at];
    }

    /** Takes the character that {@link #peek} has shown. */
    char take() {
        char next = buffer[at++];
        line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
        previous = next;
        return next;
    }

    /** The line of the next character, from 1. */
    long line() {
        return line;
    }

    boolean atStartOfLine() {
        return previous == '\n' || previous == '\r';
    }
}
