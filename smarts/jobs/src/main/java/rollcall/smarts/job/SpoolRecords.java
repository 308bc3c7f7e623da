package rollcall.smarts.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.BadValueException;
import rollcall.svc.web.Request;

/** Sends a spool file: whole, a range of its records, or the first of those that has a text. */
final class SpoolRecords {
    private static final String HEADER = "X-IBM-Record-Range";
    private static final Pattern RANGE = Pattern.compile("([0-9]{1,10})([-,])([0-9]{1,10})");
    private static final int MOST_CHARS = 16 << 20;

    private SpoolRecords() {}

    /** @param length how much of the file counts */
    static void send(Request request, Path file, long length) throws IOException {
        String search = request.query("search");
        Matcher range = RANGE.matcher(request.header(HEADER).isEmpty() ? "0-9999999999" : request.header(HEADER));
        if (!range.matches() || !request.query("research").isEmpty()) {
            throw new BadValueException(
                    HEADER + " is first-last or first,count; and a search takes a text, not a pattern");
        } else if (search.isEmpty() && request.header(HEADER).isEmpty()) {
            request.answerText(firstBytes(file, length));
            return;
        }
        long first = Long.parseLong(range.group(1));
        long second = Long.parseLong(range.group(3));
        // In a search, Zowe means the end by 0.
        long end = second == 0 && !search.isEmpty()
                ? Long.MAX_VALUE
                : range.group(2).equals("-") ? second + 1 : first + second;
        Predicate<String> wanted = Pattern.compile(
                        search,
                        Pattern.LITERAL | (request.query("insensitive").equals("false") ? 0 : Pattern.CASE_INSENSITIVE))
                .asPredicate();
        StringBuilder text = new StringBuilder();
        long count = 0;
        long number = 0;
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(firstBytes(file, length), UTF_8))) {
            for (String line = lines.readLine();
                    line != null && number < end && (search.isEmpty() || count == 0);
                    line = lines.readLine(), number++) {
                if (number >= first && wanted.test(line) && text.length() < MOST_CHARS) {
                    first = count++ == 0 ? number : first;
                    text.append(line).append('\n');
                }
            }
        }
        request.header(HEADER, first + "," + count)
                .answer("text/plain; charset=utf-8", text.toString().getBytes(UTF_8));
    }

    private static InputStream firstBytes(Path file, long length) throws IOException {
        return new FilterInputStream(Files.newInputStream(file)) {
            private long left = length;

            @Override
            public int read() throws IOException {
                return left-- > 0 ? super.read() : -1;
            }

            @Override
            public int read(byte[] bytes, int offset, int most) throws IOException {
                int count = left > 0 ? super.read(bytes, offset, (int) Math.min(most, left)) : -1;
                left -= Math.max(0, count);
                return count;
            }
        };
    }
}
