package rollcall.products.adareorg;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.nucleus.batch.DataCards;
import rollcall.nucleus.batch.UtilityCards;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.nucleus.exchange.DataOptions;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.exchange.RecordWriter;
import rollcall.nucleus.exchange.Rejects;
import rollcall.nucleus.fdt.Layout;
import rollcall.nucleus.fdt.Platform;
import rollcall.nucleus.record.Isns;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.Step;

/** One run. Making it checks the cards and opens the inputs. */
final class Reorganisation {
    /** @param hasIsns whether its ISNs may be used */
    private record Input(String label, RecordReader records, boolean hasIsns) {}

    private final Step step;
    private final DataCards data;
    private final Layout output;
    private final Platform platform;
    private final Optional<DataFormat> format;
    private final boolean userIsns;
    /** 0 unless ISNs are generated. */
    private final long firstIsn;

    private final long increment;
    private final long limit;
    private final Rejects rejects;
    private final List<Input> inputs = new ArrayList<>();
    private final Rules rules;
    private long read;
    private long passedOver;
    private long written;

    Reorganisation(Step step, Deck deck, FieldExits exits) throws IOException {
        this.step = step;
        UtilityCards cards = new UtilityCards(
                new Deck(
                        deck.source(),
                        deck.cards().stream()
                                .filter(card -> !Rules.isOne(card))
                                .map(card -> new Card(
                                        card.where(),
                                        card.text()
                                                .replaceFirst(
                                                        "(?i)^\\s*(?:ADAREORG\\s+)?(?:(ISN|INC|LIMIT|ADAVER)\\s*[ =]\\s*(?=[0-9]))?",
                                                        "$1=")
                                                .replaceFirst("^=", "")))
                                .toList()),
                Set.of(),
                "ADAREORG",
                step::warn);
        platform = Platform.in(step.system().parmlib());
        data = new DataCards(cards, platform);
        format = cards.get("OUTPUT", value -> value.choice(DataFormat.class, "OUTPUT"));
        firstIsn = cards.get("ISN", value -> value.isOmitted() ? 1 : value.size(1, 1, Isns.MAX, "ISN"))
                .orElse(cards.all("INC").isEmpty() ? 0L : 1L);
        increment = cards.count("INC", 1, 1);
        limit = cards.count("LIMIT", 1, Isns.MAX);
        output = layout(step.require("DDWAN03", "the layout of the output"));
        userIsns = cards.flag("USERISN") || output.has("USERISN");
        cards.finish("ADAREORG", Set.of("CODE", "ADAVER"), step::warn);
        rejects = DataCards.rejects(step);
        inputs.add(open(step.require("DDADA01", "the records"), "DDWAN01"));
        Optional<DataSet> second = step.dd("DDADA02");
        if (second.isPresent()) {
            inputs.add(open(second.get(), "DDWAN02"));
        }
        rules = new Rules(
                deck.cards().stream().filter(Rules::isOne).toList(),
                inputs.stream().map(input -> input.records().fdt()).toList(),
                output.fdt(),
                exits,
                data.codePage());
        if (second.isPresent() && rules.key().isEmpty()) {
            throw cards.error("two inputs need KEY=field");
        }
        if (userIsns && firstIsn == 0 && inputs.stream().noneMatch(Input::hasIsns)) {
            throw cards.error(
                    "USERISN needs ISNs: from an input whose layout says USERISN or is left out, or from ISN=number");
        }
    }

    private Layout layout(DataSet source) throws IOException {
        Layout layout = Layout.of(List.of(source.deck()), step::warn);
        layout.warnOfUnused(step::warn, "USERISN", "DBID");
        return new Layout(platform.applyTo(layout.fdt()), layout.parameters());
    }

    private Input open(DataSet records, String layoutName) throws IOException {
        Optional<DataSet> given = step.dd(layoutName);
        Optional<Layout> layout = given.isPresent() ? Optional.of(layout(given.get())) : Optional.empty();
        boolean hasIsns = layout.map(found -> found.has("USERISN")).orElse(true);
        RecordReader reader = data.open(
                step,
                records,
                hasIsns,
                () -> layout.map(Layout::fdt)
                        .orElseThrow(() -> new InputException(
                                Location.of(records.label()),
                                "it is not compressed, and so needs its layout in " + layoutName)),
                rejects);
        return new Input(
                records.label(),
                layout.map(found -> reader.under(found.fdt(), records.label())).orElse(reader),
                hasIsns);
    }

    int run() throws IOException {
        DataSet target = step.require("DDADA03", "the restructured records");
        RecordReader first = inputs.get(0).records();
        DataFormat chosen = format.or(() -> target.path().flatMap(path -> DataFormat.byEndingOf(path.toString())))
                .orElse(first.format());
        DataOptions given = data.optionsFor(target, userIsns).with(chosen);
        // Then the code page was named for the input, and a table is wanted because it can be read.
        boolean leavesSequential = first.format() == DataFormat.SEQUENTIAL && chosen == DataFormat.CSV;
        DataOptions options = leavesSequential ? given.withoutEncoding() : given;
        if (firstIsn > 0 && !userIsns && chosen == DataFormat.SEQUENTIAL) {
            step.warn("ISN has no effect, since without USERISN a sequential record has none");
        }
        step.print(rules.plan(step::warn));
        try (first;
                RecordReader last = inputs.get(inputs.size() - 1).records();
                RecordWriter writer = RecordWriter.open(target.write(), output.fdt(), options)) {
            if (rules.key().isEmpty()) {
                copy(() -> first.next().map(record -> new Joined(record, List.of())), writer);
            } else {
                copyJoined(first, last, rules.key().get(), writer);
            }
            writer.finish();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        if (read == 0) {
            throw rejects.nothingIn(inputs.get(0).label());
        }
        step.print(read + " record(s) read, " + passedOver + " not selected");
        if (written == 0 && rejects.count() == 0) {
            throw new InputException(Location.of(inputs.get(0).label()), "none of its records is selected");
        }
        return DataCards.outcome(step, inputs.get(0).label(), written, "written", rejects);
    }

    private void copyJoined(RecordReader first, RecordReader second, Rules.Key key, RecordWriter writer)
            throws IOException {
        Path work = step.system().disk().createDirectories(step.system().spool());
        try (Join join = new Join(first, second, work)) {
            join.match(key, work, rejects);
            step.print(join.unused() + " record(s) of " + inputs.get(1).label() + " match none of "
                    + inputs.get(0).label());
            copy(join, writer);
        }
    }

    private void copy(Joined.Source source, RecordWriter writer) throws IOException {
        while (written < limit) {
            Joined records = source.next().orElse(null);
            if (records == null) {
                return;
            }
            step.checkCancel();
            read++;
            try {
                if (rules.takes(records)) {
                    writer.write(isnOf(records), rules.apply(records), records.large());
                    written++;
                } else {
                    passedOver++;
                }
            } catch (BadValueException e) {
                InputRecord input = records.first();
                rejects.add(
                        input.where(),
                        input.isn().stream()
                                        .mapToObj(isn -> "ISN " + isn + ": ")
                                        .collect(joining())
                                + e.reason(),
                        input.original());
            }
        }
    }

    private long isnOf(Joined records) {
        if (firstIsn > 0 || !userIsns) {
            if (written > (Isns.MAX - Math.max(1, firstIsn)) / increment) {
                throw new InputException(
                        records.first().where(), "ISN and INC have passed the highest ISN, " + Isns.MAX);
            }
            return Math.max(1, firstIsn) + written * increment;
        }
        return (inputs.get(0).hasIsns() ? Stream.of(records.first()) : records.second().stream())
                .flatMapToLong(input -> input.isn().stream())
                .findFirst()
                .orElseThrow(() -> new BadValueException("USERISN needs an ISN, and the record has none"));
    }
}
