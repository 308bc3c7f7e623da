package rollcall.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An input as it lies in a file. Its first line names the driver. In the rest, {@code {{3:AB}}} stands for {@code ABABAB}, so that
 * a small file can be a large input.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Input(String driver, byte[] content) {
    private static final Pattern REPEAT = Pattern.compile("\\{\\{([0-9]{1,6}):([^}]{1,200})}}");
    private static final int MAX_REPEATED_BYTES = 300 << 10;

    static Input of(byte[] file) {
        String[] parts = new String(file, ISO_8859_1).split("\n", 2);
        Matcher repeat = REPEAT.matcher(parts.length == 1 ? "" : parts[1]);
        StringBuilder content = new StringBuilder();
        while (repeat.find()) {
            int room = Math.max(0, MAX_REPEATED_BYTES - content.length())
                    / repeat.group(2).length();
            repeat.appendReplacement(content, "");
            content.append(repeat.group(2).repeat(Math.min(room, Integer.parseInt(repeat.group(1)))));
        }
        return new Input(parts[0], repeat.appendTail(content).toString().getBytes(ISO_8859_1));
    }
}
