package rollcall.nucleus.fdt;

import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Value;

/** A Natural data definition module. It is only a view of a file, so what refers to fields that it lacks is left out, with a warning. */
final class Ddm {
    private static final Pattern HEADER =
            Pattern.compile("(?i)\\s*DB:\\s*[0-9]+\\s+FILE:\\s*([0-9]+)(?:\\s*-\\s*(?!DEFAULT SEQ)(\\S+))?.*");
    private static final Pattern COLUMNS = Pattern.compile("(?i)\\s*TY?\\s*L\\s+DB\\s+NAME\\b.*");
    private static final Pattern SOURCE =
            Pattern.compile("([^\\s(]+)\\s*(?:\\(\\s*([0-9]+)\\s*[-,]\\s*([0-9]+)\\s*\\))?");

    /** Comments, rules, and attributes such as headings and edit masks. */
    private static final Pattern IGNORED = Pattern.compile("\\s*(/?\\*.*|[- ]*|[A-Za-z]{2,}=.*)");

    private final String source;
    private final Consumer<String> warnings;
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<DdmLine> lines = new ArrayList<>();
    private boolean inSources;
    private boolean begun;

    /** @throws InputException naming the first line that is wrong */
    Ddm(Deck deck, Consumer<String> warnings) {
        source = deck.source();
        this.warnings = warnings;
        for (Card card : deck.cards()) {
            try {
                read(card);
            } catch (BadValueException e) {
                throw new InputException(card.where(), e.reason());
            }
        }
    }

    static boolean isOne(Deck deck) {
        return deck.cards().stream()
                .map(Card::text)
                .anyMatch(HEADER.asMatchPredicate().or(COLUMNS.asMatchPredicate()));
    }

    private void read(Card card) {
        String text = card.text().strip().toUpperCase(Locale.ROOT);
        Matcher header = HEADER.matcher(text);
        if (header.matches() || COLUMNS.matcher(text).matches()) {
            FdtParser.require(lines.isEmpty() || !header.matches(), "another DDM begins here, and a file takes one");
            begun = true;
            if (header.matches()) {
                parameters.add(new Parameter(card.where(), "FILE", new Value.Word(header.group(1))));
                Optional.ofNullable(header.group(2))
                        .ifPresent(name -> parameters.add(new Parameter(card.where(), "NAME", new Value.Word(name))));
            }
        } else if (text.startsWith("TYPE:") && lines.isEmpty()) {
            FdtParser.require(text.matches("TYPE:\\s*(ADABAS.*|ADA2)?"), "this DDM describes no Adabas file");
        } else if (IGNORED.matcher(text).matches()) {
            comment(text.replaceFirst("^\\*\\s*", ""));
        } else if (!begun) {
            warnings.accept(card.where() + ": taken for a title and skipped");
        } else {
            lines.add(DdmLine.parse(card));
            inSources = false;
        }
    }

    private void comment(String text) {
        if (inSources
                && SOURCE.matcher(text).matches()
                && Character.isLetterOrDigit(text.replace("#", "A").charAt(0))) {
            lines.get(lines.size() - 1).sources().add(text);
        } else if (!text.isEmpty()) {
            inSources = text.contains("SOURCE FIELD") && !lines.isEmpty();
        }
    }

    List<Parameter> parameters() {
        return parameters;
    }

    Deck fdtSource() {
        List<DdmLine> fields = fields();
        List<Card> cards = new ArrayList<>();
        for (DdmLine field : fields) {
            try {
                cards.add(new Card(field.where(), field.definition()));
            } catch (BadValueException e) {
                throw new InputException(field.where(), e.reason());
            }
        }
        Set<String> names = fields.stream().map(DdmLine::name).collect(toCollection(HashSet::new));
        for (DdmLine line : lines) {
            try {
                if (line.isSpecial()) {
                    FdtParser.require(names.add(line.name()), "its short name is taken");
                    cards.add(new Card(line.where(), special(line) + " ; " + line.longName()));
                }
            } catch (BadValueException e) {
                leaveOut(line, e.reason());
            }
        }
        return new Deck(source, cards);
    }

    private void leaveOut(DdmLine line, String reason) {
        warnings.accept(line.where() + ": " + line.longName() + " is left out: " + reason);
    }

    private List<DdmLine> fields() {
        Map<String, DdmLine> byName = new LinkedHashMap<>();
        for (DdmLine line : lines) {
            DdmLine earlier = byName.get(line.name());
            if (line.type() == 'C') {
                leaveOut(line, "files are not coupled");
            } else if (earlier != null && !line.isSpecial()) {
                // A view may show one field twice. The longer form is the nearer to the file's own.
                boolean longer = line.digits() > earlier.digits() && !line.isGroup() && !earlier.isGroup();
                leaveOut(longer ? earlier : line, "it is another name for field " + line.name());
                byName.put(line.name(), longer ? atLevel(line, earlier.level()) : earlier);
            } else if (!line.isSpecial()) {
                byName.put(line.name(), line);
            }
        }
        List<DdmLine> fields = new ArrayList<>(byName.values());
        for (int i = fields.size() - 1; i >= 0; i--) {
            if (fields.get(i).isGroup()
                    && (i + 1 == fields.size()
                            || fields.get(i + 1).level() <= fields.get(i).level())) {
                leaveOut(fields.remove(i), "the view has none of its fields");
            }
        }
        return fields;
    }

    private static DdmLine atLevel(DdmLine line, int level) {
        return new DdmLine(
                line.where(),
                line.type(),
                level,
                line.name(),
                line.longName(),
                line.format(),
                line.digits(),
                line.decimals(),
                line.suppression(),
                line.descriptor(),
                line.sources());
    }

    private String special(DdmLine line) {
        FdtParser.require(line.descriptor() != 'H', "hyperdescriptors are not built");
        FdtParser.require(
                line.descriptor() != 'N' && line.descriptor() != ' ',
                "it is made of other fields, but is no descriptor");
        FdtParser.require(!line.sources().isEmpty(), "the DDM does not name its source fields");
        List<String> parts = new ArrayList<>();
        boolean unpacked = true;
        for (String text : line.sources()) {
            Matcher part = SOURCE.matcher(text);
            FdtParser.require(
                    part.matches() && (part.group(2) != null || line.descriptor() == 'P'), text + " has no range");
            DdmLine parent = lines.stream()
                    .filter(field -> !field.isSpecial() && !field.isGroup())
                    .filter(field -> field.longName().equals(part.group(1))
                            || field.name().equals(part.group(1)))
                    .findFirst()
                    .orElseThrow(
                            () -> new BadValueException("its source field " + part.group(1) + " is not in the view"));
            unpacked &= parent.format() == 'N';
            parts.add(
                    line.descriptor() == 'P'
                            ? "PHON(" + parent.name() + ")"
                            : parent.name() + "(" + part.group(2) + "," + part.group(3) + ")");
        }
        String format = line.format() == 'A' ? ",A" : line.format() == 'N' && unpacked ? ",U" : "";
        return line.name() + (parts.size() > 1 ? format : "") + (line.descriptor() == 'U' ? ",UQ" : "") + "="
                + String.join(",", parts);
    }

    /** The FDT with the long names and decimal places that this DDM gives its fields. */
    Fdt enrich(Fdt fdt, Consumer<String> strangers) {
        Map<String, DdmLine> byName = new HashMap<>();
        lines.forEach(line ->
                byName.merge(line.name(), line, (first, second) -> second.digits() > first.digits() ? second : first));
        lines.stream()
                .filter(line -> fdt.named(line.name()).isEmpty() && !line.isSpecial())
                .forEach(line -> strangers.accept(line.where() + ": the FDT has no field " + line.name()));
        List<Card> cards = new ArrayList<>();
        for (String text : fdt.toString().lines().toList()) {
            DdmLine line = byName.get(text.replaceFirst("^(?:[0-9],)?(\\w\\w)\\b.*", "$1"));
            cards.add(
                    line == null
                            ? new Card(Location.of(source), text)
                            : new Card(
                                    line.where(),
                                    text.replaceFirst("(,DEC=[0-9]+)?( ;.*)?$", "")
                                            + (line.decimals() > 0 && !line.isGroup() && !line.isSpecial()
                                                    ? ",DEC=" + line.decimals()
                                                    : "")
                                            + " ; " + line.longName()));
        }
        return FdtParser.parse(new Deck(source, cards), any -> {});
    }
}
