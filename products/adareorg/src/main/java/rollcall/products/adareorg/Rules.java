package rollcall.products.adareorg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcall.nucleus.exchange.StoredParts;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.Numbers;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Operands;
import rollcall.operator.command.CommandText;
import rollcall.operator.display.Table;
import rollcall.products.rule.Rule;

/** The cards that name fields: which records are taken, and what each field of the output gets. */
final class Rules {
    private static final Pattern CARD =
            Pattern.compile("(?i)\\s*(?:ADAREORG\\s+)?(ACCEPTO?|REJECTA?|LET|KEY|EXIT)\\b\\s*[=,]?\\s*(.*)");
    private static final String NAME = "(?:[12]\\.)?[\\p{L}#][\\p{L}\\p{N}#$@_&/.+-]*";
    private static final String OPERAND = "X?'(?:[^']|'')*+'|" + NAME + "(?:\\([^()]*\\))?|[+-]?(?:[0-9]*+\\.)?[0-9]++";
    /** A comment begins with an asterisk, so that nothing that was meant is taken for one. */
    private static final String COMMENT = "(?:\\s+/?\\*.*)?";

    private static final Pattern COMPARISON = Pattern.compile(
            "(?i)\\(?((?>" + OPERAND + "))[\\s,]*(" + Selection.OPERATORS + ")[\\s,]*(" + OPERAND + ")\\)?" + COMMENT);
    private static final Pattern LET = Pattern.compile("(?i)(" + OPERAND + ")\\s*=\\s*(" + OPERAND + ")" + COMMENT);
    private static final Pattern KEY =
            Pattern.compile("(?i)(" + NAME + ")(?:\\s*[,=]\\s*(" + NAME + "))??(?:\\s*,\\s*(MATCHED))?" + COMMENT);
    private static final Pattern EXIT = Pattern.compile("(" + NAME + ")\\s*=\\s*([\\w.$:-]+)" + COMMENT);

    /** @param matchedOnly whether a record of the first input is dropped if the second has none for it */
    record Key(FieldDefinition first, FieldDefinition second, boolean matchedOnly) {}

    private final List<Fdt> inputs;
    private final Fdt output;
    private final FieldExits library;
    private final Charset codePage;
    private final Selection accepted = new Selection();
    private final Selection rejected = new Selection();
    private final Map<FieldDefinition, UnaryOperator<String>> exits = new HashMap<>();
    private final List<Move> moves = new ArrayList<>();
    private final Rule<Joined> selected;
    private Optional<Key> key = Optional.empty();

    /** @throws InputException naming the first card that is wrong */
    Rules(List<Card> cards, List<Fdt> inputs, Fdt output, FieldExits library, Charset codePage) {
        this.codePage = codePage;
        this.inputs = inputs;
        this.output = output;
        this.library = library;
        cards.stream().filter(card -> !isLet(card)).forEach(this::read);
        cards.stream().filter(Rules::isLet).forEach(this::read);
        selected = Rule.allOf(Stream.concat(accepted.rule().stream(), rejected.rule().map(Rule.Not::new).stream())
                .toList());
        Set<FieldDefinition> set = moves.stream()
                .filter(move -> move.indexes().isEmpty())
                .map(Move::target)
                .collect(Collectors.toSet());
        moves.addAll(
                0,
                output.definitions().stream()
                        .filter(field -> !field.isGroup() && !set.contains(field))
                        .flatMap(field -> IntStream.range(0, inputs.size())
                                .boxed()
                                .flatMap(input -> inputs
                                        .get(input)
                                        .named(field.name())
                                        .filter(found -> !found.isGroup() && !found.isDerived())
                                        .map(found -> new Operand.Field(input > 0, found, List.of()))
                                        .stream())
                                .limit(1)
                                .map(source -> move(field, List.of(), source)))
                        .toList());
    }

    static boolean isOne(Card card) {
        return CARD.matcher(card.text()).matches();
    }

    private static boolean isLet(Card card) {
        return parts(CARD, card.text(), "").group(1).equalsIgnoreCase("LET");
    }

    private static Matcher parts(Pattern pattern, String text, String form) {
        Matcher parts = pattern.matcher(text);
        if (!parts.matches()) {
            throw new BadValueException("the form is " + form);
        }
        return parts;
    }

    private void read(Card card) {
        Matcher parts = parts(CARD, card.text(), "");
        String verb = parts.group(1).toUpperCase(Locale.ROOT);
        try {
            switch (verb) {
                case "LET" ->
                    let(parts(LET, parts.group(2), "LET field=field, or LET field='text', or LET field=number"));
                case "KEY" -> key(parts(KEY, parts.group(2), "KEY=field[,field of the second input][,MATCHED]"));
                case "EXIT" -> exit(parts(EXIT, parts.group(2), "EXIT field=library:function, or EXIT field=class"));
                default ->
                    (verb.startsWith("ACCEPT") ? accepted : rejected)
                            .add(
                                    comparison(parts(
                                            COMPARISON,
                                            parts.group(2),
                                            verb + " field operator value, as in " + verb + " AJ EQ 'DERBY'")),
                                    verb.matches("ACCEPTO|REJECT"));
            }
        } catch (BadValueException e) {
            throw new InputException(card.where(), e.reason());
        }
    }

    private Rule<Joined> comparison(Matcher parts) {
        Operand left = operand(parts.group(1));
        Operand right = operandBeside(left.field(), parts.group(3));
        left = operandBeside(right.field(), parts.group(1));
        if (right instanceof Operand.Constant constant && !left.field().format().isText()) {
            Conversion.numberOf(constant.field(), constant.text());
        }
        return Selection.comparison(left, Selection.operatorOf(parts.group(2)), right);
    }

    private void let(Matcher parts) {
        FieldDefinition target = target(parts.group(1).replaceFirst("\\(.*", ""));
        Operand source = operandBeside(target, parts.group(2));
        Move move = move(target, indexes(parts.group(1)), source);
        if (source instanceof Operand.Constant constant && !exits.containsKey(move.target())) {
            move.conversion().apply(constant.text());
        }
        if (moves.stream()
                .anyMatch(other ->
                        other.target().equals(move.target()) && other.indexes().equals(move.indexes()))) {
            throw new BadValueException("an earlier LET fills " + parts.group(1) + " already");
        }
        moves.add(move);
    }

    private Move move(FieldDefinition target, List<Integer> indexes, Operand source) {
        return new Move(
                target,
                indexes,
                source,
                new Conversion(source.field(), target, Optional.ofNullable(exits.get(target))));
    }

    private void key(Matcher parts) {
        if (inputs.size() < 2 || key.isPresent()) {
            throw new BadValueException(
                    key.isPresent() ? "KEY is given twice" : "KEY joins two inputs, and DDADA02 is missing");
        }
        FieldDefinition first = field(inputs.get(0), parts.group(1).replaceFirst("^1\\.", ""), "the first input");
        FieldDefinition second = field(
                inputs.get(1),
                Objects.toString(parts.group(2), parts.group(1)).replaceFirst("^2\\.", ""),
                "the second input");
        if (Stream.of(first, second).anyMatch(field -> field.isPeriodic() || field.has(FieldOption.MU))) {
            throw new BadValueException("a key has one value, so it is neither MU nor in a periodic group");
        }
        key = Optional.of(new Key(first, second, parts.group(3) != null));
    }

    private void exit(Matcher parts) {
        FieldDefinition field = target(parts.group(1));
        exits.merge(
                field,
                library.find(parts.group(2), field),
                (earlier, later) -> value -> later.apply(earlier.apply(value)));
    }

    private FieldDefinition target(String name) {
        return field(output, name, "DDWAN03");
    }

    private static FieldDefinition field(Fdt fdt, String name, String where) {
        return fdt.labelled(name)
                .filter(found -> !found.isGroup())
                .orElseThrow(() -> new BadValueException(where + " has no field " + name));
    }

    /** A constant in hexadecimal has the bytes that the field has in the data, a number's high byte first. */
    private Operand operandBeside(FieldDefinition field, String text) {
        Operand operand = operand(text);
        if (!(operand instanceof Operand.Constant constant) || !text.matches("(?i)X'.+'")) {
            return operand;
        }
        if (EnumSet.of(Format.B, Format.F, Format.P).contains(field.format())) {
            try {
                BigDecimal number = new BigDecimal(
                        Numbers.decode(constant.text(), field.format()),
                        field.traits().decimals());
                return new Operand.Constant(number.toPlainString().getBytes(UTF_8));
            } catch (NumberFormatException e) {
                throw new BadValueException(text + " is no number of format " + field.format());
            }
        }
        CodePage own = field.codePage();
        if (own != null) {
            return new Operand.Constant(
                    (codePage.equals(UTF_8) || field.has(FieldOption.NV) ? own : CodePage.of(codePage))
                            .decode(constant.text())
                            .getBytes(UTF_8));
        }
        return codePage.equals(UTF_8) || field.has(FieldOption.NV)
                ? operand
                : new Operand.Constant(new String(constant.text(), codePage).getBytes(UTF_8));
    }

    private Operand operand(String text) {
        if (text.matches("(?i)X'.*")) {
            return new Operand.Constant(HexFormat.of()
                    .parseHex(parts(
                                    Pattern.compile("(?i)X'((?:\\p{XDigit}{2})*+)'"),
                                    text,
                                    "X'C1F2', with pairs of digits")
                            .group(1)));
        }
        if (text.matches("'.*|[+-]?[0-9.]+")) {
            return new Operand.Constant(CommandText.unquoted(text).getBytes(UTF_8));
        }
        String name = text.replaceFirst("^[12]\\.", "").replaceFirst("\\(.*", "");
        boolean second = text.startsWith("2.")
                || (!text.startsWith("1.")
                        && inputs.size() > 1
                        && inputs.get(0).labelled(name).isEmpty());
        if (text.equalsIgnoreCase("ISN")) {
            return new Operand.Isn();
        }
        if (second && inputs.size() < 2) {
            throw new BadValueException(text + " needs a second input, DDADA02");
        }
        return new Operand.Field(second, field(inputs.get(second ? 1 : 0), name, "the input"), indexes(text));
    }

    private static List<Integer> indexes(String reference) {
        int open = reference.indexOf('(');
        return Operands.parse(open < 0 ? "" : reference.substring(open + 1, reference.length() - 1)).stream()
                .map(index -> index.text().equals("N")
                        ? Operand.Field.LAST
                        : index.number(1, FieldDefinition.MOST_EXTENDED_VALUES, "an index, unless it is N,"))
                .toList();
    }

    Optional<Key> key() {
        return key;
    }

    boolean takes(Joined records) {
        return selected.test(records)
                && !(key.filter(Key::matchedOnly).isPresent()
                        && records.second().isEmpty());
    }

    /** @throws BadValueException naming a field that does not fit */
    FileRecord apply(Joined records) {
        FileRecord record = new FileRecord(output);
        moves.forEach(move -> move.apply(records, record));
        StoredParts.normalize(record);
        return record;
    }

    /** For each field of the output, where it comes from; and the fields that are dropped. */
    Table plan(Consumer<String> warnings) {
        Table table = new Table("FIELD", "FORMAT", "FROM", "FORMAT");
        for (FieldDefinition field :
                output.definitions().stream().filter(found -> !found.isGroup()).toList()) {
            List<Operand> sources = moves.stream()
                    .filter(move -> move.target().equals(field))
                    .map(Move::source)
                    .toList();
            sources.forEach(source -> table.add(
                    field.label(),
                    shape(field),
                    describe(source),
                    source instanceof Operand.Field ? shape(source.field()) : ""));
            if (sources.isEmpty()) {
                table.add(field.label(), shape(field), "nothing", "");
            }
            if (sources.isEmpty() && exits.containsKey(field)) {
                warnings.accept("the exit of " + field.label()
                        + " has no effect, since that field gets no value; LET gives it one");
            }
        }
        for (int input = 0; input < inputs.size(); input++) {
            for (FieldDefinition field : inputs.get(input).definitions()) {
                boolean second = input > 0;
                if (!field.isGroup()
                        && moves.stream()
                                .noneMatch(move -> move.source() instanceof Operand.Field used
                                        && used.second() == second
                                        && used.field().equals(field))) {
                    table.add("dropped", "", describe(new Operand.Field(second, field, List.of())), shape(field));
                }
            }
        }
        return table;
    }

    private static String describe(Operand source) {
        return source instanceof Operand.Field field
                ? (field.second() ? "2." : "") + field.field().label()
                : source instanceof Operand.Isn ? "the ISN" : "a constant";
    }

    private static String shape(FieldDefinition field) {
        return field.format()
                + Integer.toString(field.length())
                + (field.has(FieldOption.MU) ? " MU" : "")
                + (field.isPeriodic() ? " PE" : "");
    }
}
