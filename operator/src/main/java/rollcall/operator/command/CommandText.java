package rollcall.operator.command;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.Operands;
import rollcall.operator.cards.Value;
import rollcall.operator.message.Notice;

/** A command split into its verb and the text behind the first comma, blank or equals sign. */
public record CommandText(String verb, String rest) {
    private static final Pattern PARTS = Pattern.compile("([^ ,=]*) *[,=]?(.*)", Pattern.DOTALL);
    private static final Pattern SECRET = Pattern.compile("(?i)(\\bVER *= *|\\bEOJ\\b[ ,]+(?!FORCE\\b|VER\\b))\\S+");

    /** What is looked for among archived records is a value of a file. */
    private static final Pattern SOUGHT =
            Pattern.compile("(?i)(\\bADR[ ,=]+SE?A?R?C?H?[ ,=]+[\\w$#@-]+ *,|\\bTAG *=|^SEARCH,[^,]*,).+");

    private static final Pattern PASSWORD = Pattern.compile(
            "(?i)((?<![\\w-])(?:(?=\\w*(?:PASS|PW))\\w++|CIPHER|CODE) *= *)(?:'[^']*'?|\\([^)]*\\)?|[^\\s,]+)");

    public static CommandText of(String text) {
        Matcher parts = PARTS.matcher(text.strip());
        return parts.matches() ? new CommandText(parts.group(1), parts.group(2).strip()) : new CommandText("", "");
    }

    /** @throws BadValueException if the operands are malformed */
    public List<Value> operands() {
        return Operands.parse(rest);
    }

    /** Exactly {@code count} operands, filled up with {@link Value#omitted}. */
    public List<Value> operands(int count, String form) {
        return new Value.Sublist(operands()).positions(count, form);
    }

    /** Upper-cases everything outside apostrophes, as a z/OS console does. */
    public static String upperCased(String text) {
        String[] pieces = text.split("'", -1);
        for (int i = 0; i < pieces.length; i += 2) {
            pieces[i] = pieces[i].toUpperCase(Locale.ROOT);
        }
        return String.join("'", pieces);
    }

    /** The content of text that is wholly in apostrophes; any other text as it is. */
    public static String unquoted(String text) {
        boolean quoted = text.length() >= 2 && text.startsWith("'") && text.endsWith("'");
        return quoted ? text.substring(1, text.length() - 1).replace("''", "'") : text;
    }

    /** This command without its secrets, for a message that repeats it. */
    public String loggable() {
        return loggable(verb + (rest.isEmpty() ? "" : "," + rest));
    }

    /** The command as a log may have it: without passwords, values of files, and the string that authorises an EOJ. */
    public static String loggable(String text) {
        return Notice.printable(
                SECRET.matcher(SOUGHT.matcher(withoutSecrets(text)).replaceAll("$1********"))
                        .replaceAll("$1********"));
    }

    /** A command or card without the values of the keywords that hold passwords and keys. */
    public static String withoutSecrets(String text) {
        return PASSWORD.matcher(text).replaceAll("$1********");
    }
}
