package rollcall.products.archive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.products.rule.Operator;

/** Reads the extraction syntax. Whatever is wrong with it is an {@link InputException} that names the line. */
final class ScriptParser {
    static final int MAX_DEPTH = 16;

    private static final Pattern TOKEN = Pattern.compile(
            "\\s*+(//.*|\"(?:[^\"]++|\"\")*+\"|-?[0-9]++(?:\\.[0-9]++)?|[\\p{L}#][\\p{L}\\p{N}#$@_-]*+|[=!<>]=|<>|&&|\\|\\||\\S)");
    private static final Map<String, Operator> OPERATORS = Map.of(
            "==",
            Operator.EQ,
            "!=",
            Operator.NE,
            "<>",
            Operator.NE,
            "<",
            Operator.LT,
            "<=",
            Operator.LE,
            ">",
            Operator.GT,
            ">=",
            Operator.GE);

    private final List<Card> tokens = new ArrayList<>();
    private final Set<String> sources;
    private final Set<String> targets;
    /** The files of the EXTRACTs that are open, the innermost first. */
    private final Deque<String> open = new ArrayDeque<>();

    private int next;

    ScriptParser(List<Card> lines, Location end, Set<String> sources, Set<String> targets) {
        this.sources = sources;
        this.targets = targets;
        lines.forEach(line -> TOKEN.matcher(line.text())
                .results()
                .map(token -> token.group(1))
                .filter(text -> !text.startsWith("//"))
                .forEach(text -> tokens.add(new Card(line.where(), text))));
        tokens.add(new Card(end, ""));
    }

    List<Script.Extract> script() {
        List<Script.Extract> extracts = new ArrayList<>();
        do {
            expect("EXTRACT");
            extracts.add(extract());
        } while (!peek().isEmpty());
        return extracts;
    }

    /** {@code FILE(condition)} alone. */
    Script.Extract selection() {
        Script.Extract extract = head();
        if (!peek().isEmpty()) {
            throw expected("the end");
        }
        return extract;
    }

    private String peek() {
        return tokens.get(next).text();
    }

    private Location where() {
        return tokens.get(next).where();
    }

    private boolean take(String... any) {
        boolean found = Stream.of(any).anyMatch(peek()::equalsIgnoreCase);
        next += found ? 1 : 0;
        return found;
    }

    private InputException expected(String what) {
        return new InputException(
                where(),
                "expected " + what + ", not "
                        + (peek().isEmpty() ? "the end" : peek().equals("\"") ? "a text that does not end" : peek()));
    }

    private void expect(String token) {
        if (!take(token)) {
            throw expected(token);
        }
    }

    private String name(String what, Collection<String> known) {
        String name = peek().toUpperCase(Locale.ROOT);
        if (!known.contains(name)) {
            throw expected(what + (known.isEmpty() ? "" : " (" + String.join(", ", new TreeSet<>(known)) + ")"));
        }
        next++;
        return name;
    }

    private Script.Extract head() {
        Location where = where();
        String file = name("a SOURCE of the action", sources);
        if (open.contains(file) || open.size() == MAX_DEPTH) {
            throw new InputException(
                    where,
                    open.contains(file)
                            ? file + " is being extracted already; a second SOURCE card gives it another name"
                            : "EXTRACTs may be nested " + MAX_DEPTH + " deep");
        }
        open.push(file);
        expect("(");
        Script.Condition condition = take("*") ? new Script.Every() : either(0);
        expect(")");
        return new Script.Extract(where, file, condition, new ArrayList<>());
    }

    private Script.Extract extract() {
        Script.Extract extract = head();
        expect("{");
        while (!take("}")) {
            extract.statements().add(take("EXTRACT") ? extract() : statement());
        }
        open.pop();
        return extract;
    }

    private Script.Statement statement() {
        Location where = where();
        Script.Statement statement;
        if (take("TRANSFER")) {
            String file = name("a file that is being extracted", open);
            List<Script.FieldName> fields = fields(file);
            expect("TO");
            statement = new Script.Transfer(where, file, fields, name("a TARGET of the action", targets));
        } else if (take("ARCHIVE")) {
            boolean moves = name("COPY or MOVE", List.of("COPY", "MOVE")).equals("MOVE");
            String file = name("a file that is being extracted", open);
            List<Script.FieldName> fields = fields(file);
            if (moves && !fields.isEmpty()) {
                throw new InputException(where, "MOVE deletes the whole record, so it takes [*] and no list of fields");
            }
            statement = new Script.Archive(
                    where, file, moves, fields, take("SEARCH") ? list(() -> field(open, file)) : List.of());
        } else {
            throw expected("EXTRACT, ARCHIVE, TRANSFER or }");
        }
        expect(";");
        return statement;
    }

    private List<Script.FieldName> fields(String file) {
        if (peek().equals("[") && tokens.get(next + 1).text().matches("[*+]")) {
            next += 2;
            expect("]");
            return List.of();
        }
        return list(() -> field(List.of(file), file));
    }

    private <T> List<T> list(Supplier<T> item) {
        expect("[");
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (take(","));
        expect("]");
        return items;
    }

    /** The file may be left out if it is the standard one. */
    private Script.FieldName field(Collection<String> files, String standard) {
        Location where = where();
        boolean qualified = !peek().isEmpty() && tokens.get(next + 1).text().equals(".");
        String file = qualified ? name("a field of one of these files", files) : standard;
        next += qualified ? 1 : 0;
        if (!peek().matches("[\\p{L}#].+")) {
            throw expected("the name of a field");
        }
        return new Script.FieldName(where, file, tokens.get(next++).text().toUpperCase(Locale.ROOT));
    }

    private Script.Condition either(int depth) {
        if (depth > MAX_DEPTH) {
            throw new InputException(where(), "parentheses may be nested " + MAX_DEPTH + " deep");
        }
        List<Script.Condition> alternatives = new ArrayList<>();
        do {
            List<Script.Condition> parts = new ArrayList<>();
            do {
                parts.add(take("(") ? closed(either(depth + 1)) : compare());
            } while (take("AND", "&&"));
            alternatives.add(new Script.Both(parts));
        } while (take("OR", "||"));
        return new Script.Either(alternatives);
    }

    private Script.Condition closed(Script.Condition inner) {
        expect(")");
        return inner;
    }

    private Script.Condition compare() {
        String file = open.element();
        Script.FieldName field = field(List.of(file), file);
        Operator operator = requireNonNull(OPERATORS.get(name("a comparison", OPERATORS.keySet())));
        if (peek().matches("[\\p{L}#].*") && tokens.get(next + 1).text().equals(".")) {
            return new Script.Compare(
                    field,
                    operator,
                    List.of(),
                    Optional.of(field(open.stream().skip(1).toList(), "")));
        }
        boolean several = peek().equals("[") && (operator == Operator.EQ || operator == Operator.NE);
        return new Script.Compare(field, operator, several ? list(this::value) : List.of(value()), Optional.empty());
    }

    private String value() {
        if (!peek().matches("\".*\"|-?[0-9].*")) {
            throw expected("a number, a text in double quotes, or a field of an outer file");
        }
        String text = tokens.get(next++).text();
        return text.startsWith("\"") ? text.substring(1, text.length() - 1).replace("\"\"", "\"") : text;
    }
}
