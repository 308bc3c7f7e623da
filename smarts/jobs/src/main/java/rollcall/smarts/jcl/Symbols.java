package rollcall.smarts.jcl;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Names;

/** The symbols that are known at one place in a job. */
final class Symbols {
    private static final int MAX_VALUE_CHARS = 255;
    private static final Pattern SYMBOL = Pattern.compile("&&[A-Z0-9$#@]*|&([A-Z$#@][A-Z0-9$#@]{0,7})\\.?");

    private final Map<String, String> values;

    Symbols(Map<String, String> values) {
        this.values = new HashMap<>(values);
    }

    Symbols copy() {
        return new Symbols(values);
    }

    void set(String name, String value) {
        if (value.length() > MAX_VALUE_CHARS) {
            throw new BadValueException("the value of a symbol has at most " + MAX_VALUE_CHARS + " characters");
        }
        values.put(Names.checked(name, "the symbol " + name), JclOperands.unquoted(value));
    }

    /** Leaves those alone that are not known. */
    String inText(String text) {
        return SYMBOL.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), found.group())));
    }

    /** One that is not known is an error, unless it is in apostrophes or could name a temporary data set. */
    String inOperands(String text) {
        String resolved = inText(text);
        Matcher left = SYMBOL.matcher(resolved.replaceAll("'[^']*'|\\bDSN(AME)?=&[A-Z0-9$#@]+(?![A-Z0-9$#@.])", ""));
        while (left.find()) {
            if (left.group(1) != null) {
                throw new BadValueException("the symbol &" + left.group(1) + " has no value; SET gives it one");
            }
        }
        return resolved;
    }
}
