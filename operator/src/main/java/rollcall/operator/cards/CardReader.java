package rollcall.operator.cards;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of parameter decks.
 *
 * <p>An asterisk starts a comment card. The first blank outside apostrophes ends a statement, and the rest is comment. A
 * list in parentheses may break after a comma; quoted text may run on to the next card.
 */
public final class CardReader {
    public static final int MAX_STATEMENT_CHARS = 32 << 10;
    private static final Pattern LOOKS_LIKE_OPERAND = Pattern.compile("[A-Za-z][\\w-]*=\\S.*");

    private static final Pattern LOOKS_LIKE_MORE =
            Pattern.compile("((?i)AND |OR )? *+[A-Za-z][\\w-]*+ ?[=<>¬].*|[A-Z][A-Z0-9-]*+(,\\S*)?|[=<>¬].*");

    private final List<String> operations;
    private final Consumer<String> warnings;
    private final List<Statement> statements = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private @Nullable Location start;

    /** The statements read so far; null unless each statement starts with a name of its own. */
    private @Nullable List<NamedStatement> named;

    private boolean continued;
    private int depth;
    private boolean quoted;

    private CardReader(List<String> operations, Consumer<String> warnings) {
        this.operations = operations;
        this.warnings = warnings;
    }

    /** Reads a deck whose cards hold nothing but operands. */
    public static List<Statement> read(Deck deck, Consumer<String> warnings) {
        return read(deck, List.of(), warnings);
    }

    /** Reads a deck in which every statement starts with one of the given words, such as {@code ADARUN}. */
    public static List<Statement> read(Deck deck, List<String> operations, Consumer<String> warnings) {
        CardReader reader = new CardReader(operations, warnings);
        deck.cards().forEach(reader::accept);
        // An unfinished statement is handed on as it is: parsing it names what is missing.
        reader.finish();
        return reader.statements;
    }

    /**
     * Reads a deck whose statements start with their names, and go on after a comma.
     *
     * @throws InputException if one is unfinished
     */
    public static List<NamedStatement> named(Deck deck, Consumer<String> warnings) {
        List<NamedStatement> named = new ArrayList<>();
        CardReader reader = new CardReader(List.of(), warnings);
        reader.named = named;
        deck.cards().forEach(reader::accept);
        if (reader.start != null || reader.continued) {
            throw new InputException(
                    reader.start == null ? named.get(named.size() - 1).where() : reader.start,
                    reader.quoted
                            ? "a closing apostrophe is missing"
                            : "a comma and a blank continue the statement, but no card follows");
        }
        return named;
    }

    /**
     * Reads a utility's cards, where a blank may stand between a function and its parameters. The function is a keyword without a value.
     *
     * @throws InputException naming the first card that is malformed
     */
    public static List<Parameter> functionsAndParameters(Deck deck, Set<String> functions, Consumer<String> warnings) {
        List<Card> cards = new ArrayList<>();
        for (Card card : deck.cards()) {
            String[] words = card.text().strip().split("\\s+", 2);
            boolean joined = words.length > 1 && functions.contains(words[0].toUpperCase(Locale.ROOT));
            cards.add(joined ? new Card(card.where(), words[0] + "," + words[1]) : card);
        }
        List<Parameter> parameters = new ArrayList<>();
        for (Statement statement : read(new Deck(deck.source(), cards), warnings)) {
            try {
                parameters.addAll(statement.parameters());
            } catch (BadValueException e) {
                throw new InputException(statement.where(), e.reason());
            }
        }
        return parameters;
    }

    private void accept(Card card) {
        String line = quoted ? card.text() : card.text().strip();
        if (!quoted && (line.isEmpty() || line.startsWith("*") || line.startsWith("/*"))) {
            return;
        }
        if (start == null) {
            start = card.where();
            line = withoutOperation(line, card.where());
        }
        String comment = scan(line);
        if (text.length() > MAX_STATEMENT_CHARS) {
            throw new InputException(start, "a statement may have at most " + MAX_STATEMENT_CHARS + " characters");
        }
        boolean afterComma = !text.isEmpty() && text.charAt(text.length() - 1) == ',';
        if (named == null
                ? afterComma && LOOKS_LIKE_OPERAND.matcher(comment).matches()
                : LOOKS_LIKE_MORE.matcher(comment).matches()) {
            warnings.accept(card.where() + ": the blank ends the statement, so " + comment.split("[= ]", 2)[0]
                    + " is only a comment");
        }
        if (quoted) {
            text.append(' ');
        } else if (depth <= 0 || !afterComma) {
            finish();
        }
    }

    private String withoutOperation(String line, Location where) {
        if (named == null ? operations.isEmpty() : continued) {
            return line;
        }
        String[] words = line.split("\\s+", 2);
        if (named != null
                && !named.isEmpty()
                && LOOKS_LIKE_OPERAND.matcher(words[0]).matches()) {
            // No name has an equals sign, so only the comma is missing.
            return line;
        } else if (named != null) {
            named.add(new NamedStatement(where, words[0].toUpperCase(Locale.ROOT), new ArrayList<>()));
        } else if (!operations.contains(words[0].toUpperCase(Locale.ROOT))) {
            throw new InputException(where, "a card must start with " + String.join(" or ", operations));
        }
        return words.length > 1 ? words[1] : "";
    }

    /** Appends the operands of a card and returns its comment. */
    private String scan(String line) {
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '\'') {
                quoted = !quoted;
            } else if (!quoted && Character.isWhitespace(c)) {
                return line.substring(i).strip();
            } else if (!quoted && (c == '(' || c == ')')) {
                depth += c == '(' ? 1 : -1;
            }
            text.append(c);
        }
        return "";
    }

    private void finish() {
        if (start != null && named != null) {
            for (String operand : NamedStatement.split(text.toString(), ',')) {
                if (!operand.isEmpty()) {
                    named.get(named.size() - 1).operands().add(new Card(start, operand));
                }
            }
            continued = text.toString().endsWith(",");
        } else if (start != null) {
            statements.add(new Statement(start, text.toString()));
        }
        start = null;
        text.setLength(0);
        depth = 0;
    }
}
