package rollcall.products.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.operator.cards.Deck;
import rollcall.operator.message.Causes;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.products.report.Definition;
import rollcall.products.report.FieldCatalog;
import rollcall.products.report.ReportDeck;
import rollcall.products.report.ReportOption;
import rollcall.products.report.ReportOptions;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.Disk;

/** The saved reports of one server. A change is on disk before it counts. For the server's task; a refusal is a {@link NoticeException}. */
public final class Definitions {
    /** The report that is among the definitions, but has no cards and needs no start. */
    public static final String BUFFER_POOL = "BUFFER POOL DISPLAY";

    private static final int MAX_CARDS_BYTES = 4 << 20;

    /** @param options empty if its cards are wrong by now */
    public record Entry(String name, Optional<ReportOptions> options) {}

    private final Disk disk;
    private final Path home;
    private final FieldCatalog<LoggedCommand> fields;
    private final Autostart autostart;
    private SavedReports saved;

    Definitions(Disk disk, Path home, FieldCatalog<LoggedCommand> fields) {
        this.disk = disk;
        this.home = home;
        this.fields = fields;
        autostart = new Autostart(disk, home);
        saved = SavedReports.in(home);
    }

    public FieldCatalog<LoggedCommand> fields() {
        return fields;
    }

    public boolean has(String name) {
        return saved.reports().containsKey(name);
    }

    public List<String> cardsOf(String name) {
        return saved.cardsOf(name);
    }

    public Definition<LoggedCommand> get(String name) {
        return parseOne(name, cardsOf(name), any -> {});
    }

    /** Empty if there is none, or its cards are wrong by now. */
    Optional<Definition<LoggedCommand>> find(String name) {
        try {
            return Optional.of(get(name));
        } catch (Refusal e) {
            return Optional.empty();
        }
    }

    /** By name. */
    public List<Entry> list() {
        return Stream.concat(
                        saved.reports().keySet().stream()
                                .map(name -> new Entry(name, find(name).map(Definition::options))),
                        Stream.of(new Entry(BUFFER_POOL, Optional.of(ReviewOptions.ONLINE))))
                .sorted(Comparator.comparing(Entry::name))
                .toList();
    }

    List<Definition<LoggedCommand>> parse(Deck deck, Consumer<String> warnings) {
        ReviewCards cards = new ReviewCards(fields, ReviewOptions.ONLINE, warnings);
        cards.deck.on("INPUT", statement -> cards.deck.warn(statement.where(), "INPUT has no effect online"));
        return cards.read(deck).stream()
                .map(report -> named(report, report.title()))
                .toList();
    }

    /** The name takes the place of any title in the cards. */
    public Definition<LoggedCommand> parseOne(String name, List<String> cards, Consumer<String> warnings) {
        List<Definition<LoggedCommand>> reports =
                new ReviewCards(fields, ReviewOptions.ONLINE, warnings).read(SavedReports.deck(name, cards));
        if (reports.size() != 1) {
            throw new Refusal(name + " needs one REPORT card");
        }
        return named(reports.get(0), name);
    }

    static Definition<LoggedCommand> named(Definition<LoggedCommand> report, String typed) {
        String name = typed.strip().toUpperCase(Locale.ROOT);
        if (name.isEmpty()
                || name.length() > SavedReports.MAX_NAME
                || !Notice.withoutControls(name).equals(name)
                || name.equals(BUFFER_POOL)) {
            throw new Refusal(report.where() + ": "
                    + (name.equals(BUFFER_POOL)
                            ? name + " is built in"
                            : "a report needs a name, its TITLE, of 1 to " + SavedReports.MAX_NAME + " characters"));
        }
        return report.with(ReportOption.TITLE, name);
    }

    /** All or none. Each takes the place of one with its name. */
    public void save(List<Definition<LoggedCommand>> reports) {
        change(all -> reports.forEach(report -> all.put(report.title(), report.cards())));
    }

    void purge(String name) {
        cardsOf(name);
        change(all -> all.remove(name));
    }

    private void change(Consumer<SortedMap<String, List<String>>> change) {
        SavedReports changed = saved.with(change);
        if (changed.reports().size() > ReportDeck.MAX_REPORTS
                || changed.reports().values().stream()
                                .flatMap(List::stream)
                                .mapToLong(card -> card.getBytes(UTF_8).length + 1L)
                                .sum()
                        > MAX_CARDS_BYTES) {
            throw new Refusal("Review keeps at most " + ReportDeck.MAX_REPORTS + " definitions, of "
                    + (MAX_CARDS_BYTES >> 20) + " MiB in all");
        }
        List<String> before = autostartCards();
        try {
            changed.saveIn(disk, home);
        } catch (IOException e) {
            throw new Refusal(Causes.of(e));
        }
        saved = changed;
        if (!autostartCards().equals(before)) {
            generateAutostart();
        }
    }

    private List<String> autostartCards() {
        return saved.reports().keySet().stream()
                .flatMap(name -> find(name).stream())
                .filter(report -> report.options().isOn(ReviewOptions.AUTOSTART))
                .flatMap(report -> report.cards().stream())
                .toList();
    }

    /** GENAUTO. Returns the name of the file. */
    String generateAutostart() {
        try {
            return autostart.write(autostartCards());
        } catch (IOException e) {
            throw new Refusal("the autostart cards cannot be written: " + Causes.of(e));
        }
    }

    /** The newer first. At the first start, this writes one. */
    List<Path> autostartFiles() throws IOException {
        if (autostart.newestFirst().isEmpty()) {
            generateAutostart();
        }
        return autostart.newestFirst();
    }

    /** GENCARD, for the reports that are named, or else all. Returns the file. */
    Path generateCards(List<String> names) {
        Path file = home.resolve("RVUCARD");
        String text = (names.isEmpty() ? saved.reports().keySet() : names)
                .stream()
                        .flatMap(name -> cardsOf(name).stream())
                        .collect(joining("\n", "INPUT   FILETYPE=SEQUENTIAL\n", "\n"));
        try {
            AtomicFile.replace(disk, file, text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new Refusal(Causes.of(e));
        }
        return file;
    }
}
