package rollcall.nucleus.fdt;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;

/** The source of an FDT, to be changed line by line. A change that makes it wrong is an {@link InputException} at the change's place. */
public final class FdtSource {
    private final Fdt fdt;
    private final Map<String, Card> lines = new LinkedHashMap<>();
    private final List<Card> newFields = new ArrayList<>();
    private final List<Card> newSpecials = new ArrayList<>();
    private final List<Card> settings = new ArrayList<>();

    public FdtSource(Fdt fdt) {
        this.fdt = fdt;
        Stream.concat(fdt.definitions().stream(), fdt.specials().stream())
                .forEach(field -> lines.put(field.name(), stored(field.toString())));
    }

    private static Card stored(String text) {
        return new Card(Location.of("the file's FDT"), text);
    }

    public FdtSource rename(Parameter given) {
        settings.add(
                new Card(given.where(), "NAME=" + given.value().text().strip().replace(' ', '-')));
        return this;
    }

    public FdtSource auditAs(Parameter given) {
        settings.add(new Card(given.where(), "AUDITID=" + given.value().text().strip()));
        return this;
    }

    public FdtSource allowRefresh(boolean allowed) {
        if (allowed) {
            settings.add(stored("REFRESH=YES"));
        }
        return this;
    }

    public FdtSource lowestIsn(long isn) {
        settings.add(stored("MINISN=" + isn));
        return this;
    }

    public FdtSource couple(Coupling coupling) {
        settings.add(stored("COUPLED=" + coupling));
        return this;
    }

    public FdtSource uncouple(int file) {
        settings.add(stored("UNCOUPLED=" + file));
        return this;
    }

    /** Gives a hyperdescriptor its inverted list. */
    public void build(FieldDefinition hyperdescriptor) {
        lines.put(hyperdescriptor.name(), stored(hyperdescriptor.toString().replaceFirst("=", ",DE=")));
    }

    public FdtSource add(AdacmpCards cards) {
        cards.fields().stream().map(FdtSource::asMeant).forEach(newFields::add);
        cards.specials().stream().map(FdtSource::asMeant).forEach(newSpecials::add);
        return this;
    }

    /** A definition that is typed all in lower case means capitals. */
    private static Card asMeant(Card card) {
        String[] parts = card.text().split(";", 2);
        return parts[0].replaceAll("PHON|HYPER|COLLATING", "").chars().anyMatch(Character::isUpperCase)
                ? card
                : new Card(card.where(), FdtParser.inCapitals(parts[0]) + (parts.length > 1 ? ";" + parts[1] : ""));
    }

    /** Takes over those parameters that are {@linkplain FileSettings#PARAMETERS settings of a file}. */
    public FdtSource configure(List<Parameter> parameters) {
        settings.addAll(settingsIn(parameters));
        return this;
    }

    /** FDT source with the settings among some parameters in front of it. */
    public static Deck configured(Deck source, List<Parameter> parameters) {
        return new Deck(
                source.source(),
                Stream.concat(settingsIn(parameters).stream(), source.cards().stream())
                        .toList());
    }

    private static List<Card> settingsIn(List<Parameter> parameters) {
        return parameters.stream()
                .filter(parameter -> FileSettings.PARAMETERS.contains(parameter.keyword()))
                .map(parameter -> new Card(
                        parameter.where(),
                        parameter.keyword() + "="
                                + (parameter.value().isOmitted()
                                        ? "YES"
                                        : parameter.value().text())))
                .toList();
    }

    /** Gives the file a code page, or with UTF-8 none. */
    public FdtSource codePage(Location where, Charset charset) {
        settings.add(new Card(where, "FACODE=" + charset.name()));
        return this;
    }

    /** @param operands a field's name, then perhaps UQ and XI */
    public void invert(Location where, String operands) {
        String[] parts = operands.split(",", 2);
        FieldDefinition field = field(where, parts[0]);
        if (field.has(FieldOption.DE) || (parts.length > 1 && !parts[1].matches("(?i)UQ(,XI)?"))) {
            throw new InputException(
                    where,
                    field.has(FieldOption.DE)
                            ? field.label() + " is a descriptor already"
                            : "the form is FIELD='AA' or 'AA,UQ' or 'AA,UQ,XI'");
        }
        lines.put(
                field.name(),
                new Card(
                        where,
                        field.toString().replaceFirst("(?= ;|$)", ",DE" + (parts.length > 1 ? "," + parts[1] : ""))));
    }

    /** Leaves a field without its inverted list, and a special descriptor out. */
    public void release(Location where, String descriptor) {
        FieldDefinition field = field(where, descriptor);
        if (field.isDerived()) {
            lines.remove(field.name());
        } else if (field.has(FieldOption.DE)) {
            lines.put(field.name(), new Card(where, field.toString().replaceAll("(?<=.{4}),(DE|UQ|XI)\\b(?!=)", "")));
        } else {
            throw new InputException(where, field.label() + " is no descriptor");
        }
    }

    private FieldDefinition field(Location where, String label) {
        return fdt.labelled(label)
                .or(() -> fdt.specials().stream()
                        .filter(special -> special.name().equalsIgnoreCase(label))
                        .min(Comparator.comparing(special -> !special.name().equals(label))))
                .orElseThrow(() -> new InputException(where, "the file has no field " + label));
    }

    public Fdt parse(Consumer<String> warnings) {
        List<Card> cards = new ArrayList<>(
                fdt.settings().lines().stream().map(FdtSource::stored).toList());
        cards.addAll(settings);
        List<Card> kept = List.copyOf(lines.values());
        cards.addAll(kept.subList(0, fdt.definitions().size()));
        cards.addAll(newFields);
        cards.addAll(kept.subList(fdt.definitions().size(), kept.size()));
        cards.addAll(newSpecials);
        return FdtParser.parse(new Deck("the file's FDT", cards), warnings);
    }
}
