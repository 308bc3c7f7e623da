package rollcall.smarts.jcl;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Names;

/** The symbols that are known at one place in a job. */
final class Symbols {
    private static final int MAX_VALUE_CHARS = 255;
    private static final Pattern SYMBOL = Pattern.compile("&&[A-Z0-9$#@]*|&([A-Z$#@][A-Z0-9$#@]{0,7})\\.?");

    private final Map<String, String> values = new HashMap<>();
    private final @Nullable Symbols outer;
    private final JobSize size;

    Symbols(JobSize size) {
        this(size, null);
    }

    private Symbols(JobSize size, @Nullable Symbols outer) {
        this.size = size;
        this.outer = outer;
    }
    /** Those of a procedure that is called here. What it sets stays within it. */
    Symbols inner() {
        return new Symbols(size, this);
    }

    private @Nullable String valueOf(String name) {
        String own = values.get(name);
        return own != null || outer == null ? own : outer.valueOf(name);
    }

    void set(String name, String value) {
        if (value.length() > MAX_VALUE_CHARS) {
            throw new BadValueException("the value of a symbol has at most " + MAX_VALUE_CHARS + " characters");
        }
        values.put(Names.checked(name, "the symbol " + name), JclOperands.unquoted(value));
    }

    /** Leaves those alone that are not known. The result counts towards the size of the job as it grows. */
    String inText(String text) {
        size.add(text.length() + 1L, 1);
        return SYMBOL.matcher(text).replaceAll(found -> {
            String value = found.group(1) == null ? null : valueOf(found.group(1));
            size.add(
                    value == null
                            ? 0
                            : Math.max(0, value.length() - found.group().length()),
                    0);
            return Matcher.quoteReplacement(value == null ? found.group() : value);
        });
    }

    /** For the operands of a statement, which may be no longer than if they had been written out. */
    String inStatement(String text) {
        String resolved = inText(text);
        if (resolved.length() > CardReader.MAX_STATEMENT_CHARS) {
            throw new BadValueException("with its symbols resolved, a statement has at most "
                    + CardReader.MAX_STATEMENT_CHARS + " characters");
        }
        return resolved;
    }

    /** One that is not known is an error, unless it is in apostrophes or could name a temporary data set. */
    String inOperands(String text) {
        String resolved = inStatement(text);
        Matcher left = SYMBOL.matcher(resolved.replaceAll("'[^']*'|\\bDSN(AME)?=&[A-Z0-9$#@]+(?![A-Z0-9$#@.])", ""));
        while (left.find()) {
            if (left.group(1) != null) {
                throw new BadValueException("the symbol &" + left.group(1) + " has no value; SET gives it one");
            }
        }
        return resolved;
    }
}
