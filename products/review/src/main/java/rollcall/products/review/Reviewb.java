package rollcall.products.review;

import static rollcall.products.review.ReviewMessages.REV20037;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.session.Usage;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.NamedStatement;
import rollcall.operator.cards.Parameter;
import rollcall.operator.command.CommandText;
import rollcall.products.calls.CommandSource;
import rollcall.products.calls.LogPass;
import rollcall.products.report.BatchPass;
import rollcall.products.report.Definition;
import rollcall.products.report.Draft;
import rollcall.products.report.FieldCatalog;
import rollcall.products.report.ReportDeck;
import rollcall.products.report.ReportOption;
import rollcall.products.report.ReportOptions;
import rollcall.storage.files.LogStreamWriter;
import rollcall.svc.batch.BatchProgram;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.Step;

/** REVIEWB: Review's reports over command logs. */
public final class Reviewb implements BatchProgram {
    private static final LogPass.DdNames NAMES = new LogPass.DdNames("RVUSEQ", "RVUPRT", "RVUCOP");
    /** A batch need not be as thrifty as the server. */
    private static final String STORE = ReportOption.MAXSTORE.standard();

    private long limit = Long.MAX_VALUE;
    private int copies;

    @Override
    public String name() {
        return "REVIEWB";
    }

    @Override
    public String command() {
        return "review";
    }

    @Override
    public boolean hasNamedReports() {
        return true;
    }

    @Override
    public boolean makesReports() {
        return true;
    }

    @Override
    public Usage usage() {
        return new Usage(
                "Make Review's reports from the command log.",
                "--report 'FILE USAGE' --format csv",
                NAMES.input(),
                BatchPass.OUTPUT,
                false);
    }

    @Override
    public int run(Step step) throws IOException {
        step.failWith(LogPass.ERROR);
        Optional<DataSet> ownFields = step.dd(ReviewCards.USER_FIELDS);
        FieldCatalog<LoggedCommand> fields = ReviewCards.fields(
                ZoneId.systemDefault(),
                ownFields.isPresent() ? Optional.of(ownFields.get().deck()) : ReviewCards.userFieldsOf(step.system()),
                step::warn);
        Deck deck = LogPass.cardsOf(step, "RVUPARM");
        List<Definition<LoggedCommand>> reports = read(step, deck, fields);
        if (reports.isEmpty()) {
            throw new InputException(Location.of(deck.source()), "it has no REPORT card");
        }
        Map<Integer, Consumer<LoggedCommand>> logs = openLogs(step, reports);
        List<Predicate<LoggedCommand>> scopes = reports.stream()
                .map(report -> ReviewOptions.scopeOf(report.options()))
                .toList();
        return new LogPass<>(
                        step,
                        NAMES,
                        new CommandSource((report, record) -> scopes.get(report).test(record)),
                        reports)
                .onSelected(
                        (record, report) -> logs.getOrDefault(report, any -> {}).accept(record))
                .run(
                        "REV",
                        limit,
                        (report, width) ->
                                step.warn(REV20037.with(report.title(), width).headline()));
    }

    private List<Definition<LoggedCommand>> read(Step step, Deck deck, FieldCatalog<LoggedCommand> fields) {
        ReviewCards cards = new ReviewCards(fields, ReviewOptions.BATCH, step::warn);
        cards.deck
                .on("INPUT", statement -> ReportDeck.parameters(statement, this::input))
                .on("COPY", statement -> LogPass.copyCard(cards.deck, statement, ++copies))
                .on(
                        "USE",
                        statement -> use(
                                cards.deck,
                                statement,
                                SavedReports.in(ReviewModule.homeOf(step.system(), ReviewModule.NAME))));
        List<Definition<LoggedCommand>> reports = cards.read(deck);
        for (Definition<LoggedCommand> report : reports) {
            ReviewOptions.OF_SERVER.stream()
                    .filter(report.options()::isChanged)
                    .forEach(option ->
                            step.warn(report.where() + ": " + option.keyword() + " has no effect in a batch"));
        }
        return reports;
    }

    private void input(Parameter parameter) {
        if (parameter.keyword().equals("LIMIT")) {
            limit = parameter.value().number(1, Integer.MAX_VALUE, "LIMIT");
        } else if (!parameter.keyword().equals("FILETYPE")
                || !parameter.value().text().matches("SEQ(UENTIAL)?")) {
            throw new BadValueException("INPUT takes FILETYPE=SEQUENTIAL and LIMIT=n");
        }
    }

    /** Opens a saved or supplied report, to which further cards may add. */
    private static void use(ReportDeck<LoggedCommand> deck, NamedStatement statement, SavedReports saved) {
        SavedReports all = SavedReports.supplied().with(reports -> reports.putAll(saved.reports()));
        for (Card operand : ReportDeck.operandsOf(statement)) {
            String name = CommandText.unquoted(operand.text()).toUpperCase(Locale.ROOT);
            if (!all.reports().containsKey(name)) {
                throw new BadValueException("there is no report " + name + "; the nearest is "
                        + Abbreviations.nearest(name, all.reports().keySet()));
            }
            deck.include(SavedReports.deck(name, all.cardsOf(name)));
            Draft<LoggedCommand> report = deck.current(statement);
            ReviewOptions.OF_SERVER.forEach(
                    option -> report.options(report.options().with(option, option.standard())));
            report.options(report.options().with(ReportOption.MAXSTORE, STORE));
        }
    }

    private static Map<Integer, Consumer<LoggedCommand>> openLogs(Step step, List<Definition<LoggedCommand>> reports)
            throws IOException {
        Map<Integer, Consumer<LoggedCommand>> logs = new HashMap<>();
        Set<String> taken = new HashSet<>();
        for (int i = 0; i < reports.size(); i++) {
            ReportOptions options = reports.get(i).options();
            String dd = BatchPass.numbered(options.text(ReviewOptions.LOGFILE), 1);
            Optional<DataSet> output = options.isOn(ReviewOptions.LOG) ? step.dd(dd) : Optional.empty();
            if (output.isPresent() && !taken.add(dd)) {
                throw new InputException(reports.get(i).where(), "another report logs to " + dd);
            } else if (output.isPresent()) {
                LogStreamWriter log = new LogStreamWriter(
                        LogKind.COMMAND.header(), output.get().write());
                String parts = ReviewOptions.loggedParts(options);
                logs.put(i, record -> {
                    try {
                        log.append(record.encode(parts));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
            } else if (options.isOn(ReviewOptions.LOG)) {
                step.warn(reports.get(i).where() + ": LOG has no effect without the DD " + dd);
            }
        }
        return logs;
    }
}
