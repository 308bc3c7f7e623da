package rollcall.smarts.tn3270;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.Names;
import rollcall.smarts.terminal.ScreenSize;

/**
 * What an emulator says that it is.
 *
 * @param extended whether it takes colours and queries
 * @param name the terminal's name that it asks for, or empty
 */
record TerminalType(ScreenSize size, boolean extended, String name) {
    private static final Pattern TYPE = Pattern.compile("IBM-(?:3[12]7[6-9]-([2-5])(-E)?|DYNAMIC)(?:@(.*))?");

    /** Of a text such as {@code IBM-3278-4-E}, or with a name {@code IBM-3278-2@DESK1}. */
    static Optional<TerminalType> parse(String text) {
        Matcher type = TYPE.matcher(text.toUpperCase(Locale.ROOT));
        if (!type.matches() || (type.group(3) != null && !Names.isValid(type.group(3)))) {
            return Optional.empty();
        }
        return Optional.of(new TerminalType(
                type.group(1) == null ? ScreenSize.STANDARD : ScreenSize.ofModel(Integer.parseInt(type.group(1))),
                type.group(1) == null || type.group(2) != null,
                Objects.toString(type.group(3), "")));
    }
}
