package rollcall.products.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static rollcall.products.review.RvcallMessages.RVCALL19;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.Disk;
import rollcall.storage.files.FormatHeader;

/** The cards of saved reports, by name. They are not parsed here, so a report whose user field has gone harms no other. Immutable. */
record SavedReports(SortedMap<String, List<String>> reports) {
    static final int MAX_NAME = 32;

    private static final String MEMBER = "REPORTS";
    private static final FormatHeader FORMAT = new FormatHeader("* Rollcall Review definitions, format ", 1);
    private static final String NAME = "*> ";
    private static final int NO_RECORD = 113;

    static SavedReports supplied() {
        try (InputStream in = requireNonNull(SavedReports.class.getResourceAsStream("SUPPLIED"))) {
            return of(Deck.read(in, "the supplied reports"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a server has saved in its directory; at first, the supplied reports. */
    static SavedReports in(Path home) {
        Path file = home.resolve(MEMBER);
        if (!Files.exists(file)) {
            return supplied();
        }
        Deck deck = Deck.read(file, file.toString());
        String first = deck.cards().isEmpty() ? "" : deck.cards().get(0).text();
        if (!FORMAT.read(first, file)) {
            throw new InputException(
                    new Location(file.toString(), 1), "Review has not written this; IMPORT reads a deck of your own");
        }
        return of(deck);
    }

    private static SavedReports of(Deck deck) {
        SortedMap<String, List<String>> reports = new TreeMap<>();
        List<String> cards = new ArrayList<>();
        for (Card card : deck.cards()) {
            if (card.text().startsWith(NAME)) {
                cards = reports.computeIfAbsent(card.text().substring(NAME.length()), any -> new ArrayList<>());
            } else if (!card.text().isEmpty()) {
                cards.add(card.text());
            }
        }
        return new SavedReports(reports);
    }

    void saveIn(Disk disk, Path home) throws IOException {
        StringBuilder text = new StringBuilder(FORMAT.toLine() + "\n");
        reports.forEach((name, cards) -> text.append(NAME)
                .append(name)
                .append('\n')
                .append(String.join("\n", cards))
                .append('\n'));
        AtomicFile.replace(disk, home.resolve(MEMBER), text.toString().getBytes(UTF_8));
    }

    /** @throws Refusal if there is none of this name */
    List<String> cardsOf(String name) {
        List<String> cards = reports.get(name);
        if (cards == null) {
            throw new Refusal(
                    RVCALL19.with(NO_RECORD),
                    "there is no report " + name
                            + (reports.isEmpty()
                                    ? ""
                                    : "; the nearest is " + Abbreviations.nearest(name, reports.keySet())));
        }
        return cards;
    }

    static Deck deck(String source, List<String> lines) {
        return new Deck(
                source,
                IntStream.range(0, lines.size())
                        .mapToObj(i -> new Card(new Location(source, i + 1L), lines.get(i)))
                        .toList());
    }

    SavedReports with(Consumer<SortedMap<String, List<String>>> change) {
        SortedMap<String, List<String>> changed = new TreeMap<>(reports);
        change.accept(changed);
        return new SavedReports(changed);
    }
}
