package rollcall.nucleus.exchange;

import java.io.IOException;
import java.io.Reader;
import java.util.Optional;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.TextInput;

/** Cuts JSON Lines, or one array, into its objects without parsing them, so that a broken one costs only itself. */
final class JsonObjects {
    /** The text of what should be an object, and the line on which it begins. */
    record Piece(long line, String text) {}

    private final Reader in;
    private final String source;
    private final char[] buffer = new char[16 << 10];
    private int at;
    private int end;
    private long line = 1;
    private char previous;
    private int openArrays;

    JsonObjects(Reader in, String source) {
        this.in = in;
        this.source = source;
    }

    private int peek() throws IOException {
        if (at == end) {
            at = 0;
            end = Math.max(0, in.read(buffer));
        }
        return at == end ? -1 : buffer[at];
    }

    private char take() {
        char next = buffer[at++];
        line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
        previous = next;
        return next;
    }

    Optional<Piece> next() throws IOException {
        for (int next = peek(); next >= 0 && (next <= ' ' || ",[]".indexOf(next) >= 0); next = peek()) {
            openArrays += next == '[' ? 1 : next == ']' ? -1 : 0;
            take();
        }
        if (peek() < 0 && openArrays != 0) {
            throw new InputException(
                    new Location(source, line), "not valid JSON: the brackets of the array do not pair up");
        }
        return peek() < 0 ? Optional.empty() : Optional.of(new Piece(line, object()));
    }

    /** A broken one ends with its line, or where a brace begins a line at which no value can stand. */
    private String object() throws IOException {
        StringBuilder text = new StringBuilder();
        long first = line;
        int depth = 0;
        boolean quoted = false;
        boolean escaped = false;
        char last = ':';
        for (int next = peek(); next >= 0; next = peek()) {
            boolean lineEnds = next == '\n' || next == '\r';
            if ((lineEnds && (quoted || depth == 0))
                    || (next == '{' && (previous == '\n' || previous == '\r') && ",:[".indexOf(last) < 0)) {
                break;
            }
            if (text.append(take()).length() > TextInput.MAX_LINE_CHARS) {
                throw new InputException(
                        new Location(source, first),
                        "a record may have at most " + TextInput.MAX_LINE_CHARS + " characters");
            }
            quoted ^= next == '"' && !escaped;
            escaped = quoted && next == '\\' && !escaped;
            last = next > ' ' ? (char) next : last;
            depth += quoted ? 0 : next == '{' ? 1 : next == '}' ? -1 : 0;
            if (depth == 0 && next == '}' && !quoted) {
                break;
            }
        }
        return text.toString();
    }
}
