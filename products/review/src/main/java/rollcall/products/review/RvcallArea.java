package rollcall.products.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.message.Notice;

/** The area that a native program passes to RVCALL, as RVCAREA.cpy has it. Every field is text, filled with blanks. */
final class RvcallArea {
    private static final List<String> INPUTS = List.of("""
            FUNCTION 8,REVIEW-TARGET 5,DBID 5,ALL 3,SVC 3,REPORT-NAME 32,TYPE 1,CLASS 1,WRAP 1,PRINT 1,ENTRIES 6,MAX-K 5,LOG 1,LOG-FILE 5,\
            HISTORY 1,HISTORY-INT 5,HISTORY-DBID 5,HISTORY-FNR 5,HISTORY-SVC 3,ACCOUNT-FIELDS 200,SUM-FIELDS 100,MIN-FIELDS 100,\
            MAX-FIELDS 100,AVG-FIELDS 100,PCT-FIELDS 100,RATE-FIELDS 100,RULES 200""".split(","));
    private static final int NUMBER_BYTES = 3;
    private static final int MESSAGE_BYTES = 200;
    private static final int RESULT_BYTES = 48;
    private static final int LENGTH =
            INPUTS.stream().mapToInt(RvcallArea::lengthOf).sum()
                    + 2 * NUMBER_BYTES
                    + MESSAGE_BYTES
                    + Review.MAX_STARTED * RESULT_BYTES;

    private RvcallArea() {}

    private static int lengthOf(String input) {
        return Integer.parseInt(input.substring(input.indexOf(' ') + 1));
    }

    /**
     * Makes the call that the area asks for, and answers in it.
     *
     * @throws BadValueException if it is too short
     */
    static void call(byte[] area, Function<Map<String, String>, List<String>> rvcall) {
        if (area.length < LENGTH) {
            throw new BadValueException("RVCALL takes an area of " + LENGTH + " bytes");
        }
        ByteBuffer fields = ByteBuffer.wrap(area);
        Map<String, String> parameters = new HashMap<>();
        for (String input : INPUTS) {
            byte[] text = new byte[lengthOf(input)];
            fields.get(text);
            parameters.put(input.substring(0, input.indexOf(' ')), new String(text, UTF_8).replace('\0', ' '));
        }
        List<String> lines = rvcall.apply(parameters);
        int code = Integer.parseInt(Notice.parse(lines).id().substring("RVCALL".length()));
        List<String> results = code == 0 ? lines.subList(1, lines.size()) : List.of();
        put(fields, String.format(Locale.ROOT, "%03d", code), NUMBER_BYTES);
        put(fields, code == 0 ? lines.get(0) : lines.stream().map(String::strip).collect(joining(": ")), MESSAGE_BYTES);
        put(fields, String.format(Locale.ROOT, "%03d", results.size()), NUMBER_BYTES);
        IntStream.range(0, Review.MAX_STARTED)
                .forEach(i -> put(fields, i < results.size() ? results.get(i) : "", RESULT_BYTES));
    }

    private static void put(ByteBuffer fields, String text, int length) {
        fields.put((text + " ".repeat(length)).getBytes(UTF_8), 0, length);
    }
}
