package rollcall.nucleus.exchange;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import rollcall.nucleus.fdt.Fdt;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** Cuts JSON Lines, or one array, into its objects without parsing them, so that a broken one costs only itself. */
final class JsonObjects implements Closeable {
    /**
     * The text of what should be an object, and the line on which it begins.
     *
     * @param moved the contents of the strings that are too long for the text, by where they belong in it
     */
    record Piece(long line, String text, NavigableMap<Integer, WorkBuffer.Range> moved) {}

    private final TextCursor in;
    private final String source;
    private final LongTexts longTexts;
    private long firstLine;

    private int openArrays;

    JsonObjects(Reader in, String source, Fdt fdt) {
        this.in = new TextCursor(in);
        this.source = source;
        longTexts = new LongTexts(fdt, () -> new Location(source, firstLine));
    }

    Optional<Piece> next() throws IOException {
        for (int next = in.peek(); next >= 0 && (next <= ' ' || ",[]".indexOf(next) >= 0); next = in.peek()) {
            openArrays += next == '[' ? 1 : next == ']' ? -1 : 0;
            in.take();
        }
        if (in.peek() < 0 && openArrays != 0) {
            throw new InputException(
                    new Location(source, in.line()), "not valid JSON: the brackets of the array do not pair up");
        }
        return in.peek() < 0 ? Optional.empty() : Optional.of(object());
    }

    /** A broken one ends with its line, or where a brace begins a line at which no value can stand. */
    private Piece object() throws IOException {
        StringBuilder text = new StringBuilder();
        NavigableMap<Integer, WorkBuffer.Range> moved = new TreeMap<>();
        longTexts.beginRecord();
        firstLine = in.line();
        int string = 0;
        int depth = 0;
        boolean quoted = false;
        boolean escaped = false;
        char last = ':';
        for (int next = in.peek(); next >= 0; next = in.peek()) {
            boolean lineEnds = next == '\n' || next == '\r';
            if ((lineEnds && (quoted || depth == 0))
                    || (next == '{' && in.atStartOfLine() && ",:[".indexOf(last) < 0)) {
                break;
            }
            boolean quote = next == '"' && !escaped;
            if (quoted && quote) {
                endString(text, string, moved);
            }
            longTexts.check(text.append(in.take()).length());
            if (quoted && !quote) {
                longTexts.grown(text, string, text.length());
            } else {
                string = text.length();
            }
            quoted ^= quote;
            escaped = quoted && next == '\\' && !escaped;
            last = next > ' ' ? (char) next : last;
            depth += quoted ? 0 : next == '{' ? 1 : next == '}' ? -1 : 0;
            if (depth == 0 && next == '}' && !quoted) {
                break;
            }
        }
        endString(text, string, moved);
        return new Piece(firstLine, text.toString(), moved);
    }

    private void endString(StringBuilder text, int from, Map<Integer, WorkBuffer.Range> moved) throws IOException {
        longTexts.end(text, from).ifPresent(range -> moved.put(from, range));
    }

    /** The contents of a string of the last piece, with its escapes. */
    InputStream open(WorkBuffer.Range moved) {
        return longTexts.open(moved);
    }

    @Override
    public void close() throws IOException {
        longTexts.close();
    }
}
