package rollcall.smarts.sysparm;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program's name and the data behind it, as in {@code *NAME data}. The name is in upper case, but may be invalid. */
public record ProgramCall(String program, String data) {
    private static final Pattern PARTS = Pattern.compile("\\*?([^ ,]*)[ ,]? *(.*)", Pattern.DOTALL);

    public ProgramCall {
        program = program.toUpperCase(Locale.ROOT);
    }

    public static ProgramCall parse(String line) {
        Matcher parts = PARTS.matcher(line.strip());
        return parts.matches() ? new ProgramCall(parts.group(1), parts.group(2)) : new ProgramCall("", "");
    }
}
