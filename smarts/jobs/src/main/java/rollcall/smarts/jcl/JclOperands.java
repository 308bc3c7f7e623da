package rollcall.smarts.jcl;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.BadValueException;

/** The operands of a statement, split at their outer commas. The values are as they were written. */
record JclOperands(List<String> positional, Map<String, String> keywords) {
    private static final Pattern KEYWORD = Pattern.compile("([A-Z$#@][A-Z0-9$#@.]*)=(.*)", Pattern.DOTALL);

    /** @throws BadValueException if they are malformed */
    static JclOperands parse(String text) {
        JclOperands operands = new JclOperands(new ArrayList<>(), new LinkedHashMap<>());
        int depth = 0;
        int start = 0;
        boolean quoted = false;
        for (int at = 0; at < text.length() && depth >= 0; at++) {
            char c = text.charAt(at);
            quoted ^= c == '\'';
            depth += quoted ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == ',' && depth == 0 && !quoted) {
                operands.add(text.substring(start, at));
                start = at + 1;
            }
        }
        if (depth != 0 || quoted) {
            throw new BadValueException("its parentheses or apostrophes do not pair up");
        }
        if (start < text.length()) {
            operands.add(text.substring(start));
        }
        return operands;
    }

    private void add(String operand) {
        Matcher keyword = KEYWORD.matcher(operand);
        if (keyword.matches()
                && keywords.put(keyword.group(1).replaceFirst("^DSNAME$", "DSN"), keyword.group(2)) != null) {
            throw new BadValueException(keyword.group(1) + " is given twice");
        }
        if (!keyword.matches() && !keywords.isEmpty() && !operand.isEmpty()) {
            throw new BadValueException(operand + " stands behind a keyword, and has none itself");
        }
        if (!keyword.matches() && keywords.isEmpty()) {
            positional.add(operand);
        }
    }

    /** Empty if it is not given. */
    String get(String keyword) {
        return keywords.getOrDefault(keyword, "");
    }

    /** Without the apostrophes around it. */
    static String unquoted(String value) {
        return value.matches("(?s)'.*'")
                ? value.substring(1, value.length() - 1).replace("''", "'")
                : value;
    }

    /**
     * Notes those that have no effect.
     *
     * @throws BadValueException naming one that is neither that nor used
     */
    void check(String statement, String used, String withoutEffect, Set<String> idle) {
        for (String keyword : keywords.keySet()) {
            if (keyword.matches(withoutEffect)) {
                idle.add(keyword);
            } else if (!keyword.matches(used)) {
                throw new BadValueException(keyword + " on the " + statement + " statement is outside the subset");
            }
        }
    }
}
