package rollcall.operator.cards;

import java.util.Locale;
import java.util.regex.Pattern;

/** The one rule for names of programs, jobs, groups, terminals and users. */
public final class Names {
    public static final int MAX_LENGTH = 8;
    private static final Pattern NAME = Pattern.compile("[A-Z$#@][A-Z0-9$#@]{0,7}");

    private Names() {}

    public static boolean isValid(String name) {
        return NAME.matcher(name).matches();
    }

    /** The name in upper case, or a {@link BadValueException}. */
    public static String checked(String name, String what) {
        String upper = name.toUpperCase(Locale.ROOT);
        if (!isValid(upper)) {
            throw new BadValueException(what + " needs 1 to 8 letters or digits, starting with a letter");
        }
        return upper;
    }
}
