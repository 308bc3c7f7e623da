package rollcall.products.review;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.NamedStatement;
import rollcall.products.calls.CallFields;
import rollcall.products.report.Definition;
import rollcall.products.report.DefinitionException;
import rollcall.products.report.Draft;
import rollcall.products.report.FieldCatalog;
import rollcall.products.report.ReportDeck;
import rollcall.products.report.ReportField;
import rollcall.products.report.ReportOptions;
import rollcall.svc.server.SystemDirectory;

/** Review's dialect of the report cards. One instance reads one deck. */
final class ReviewCards {
    static final String USER_FIELDS = "RVUFLD";

    private static final Map<String, String> LOG_OPERANDS =
            Map.of("FILE", "LOGFILE", "NUM", "NUMLOGS", "SIZE", "LOGSIZE");

    final ReportDeck<LoggedCommand> deck;

    ReviewCards(FieldCatalog<LoggedCommand> fields, ReportOptions defaults, Consumer<String> warnings) {
        deck = new ReportDeck<>(fields, defaults, warnings)
                .ignoring("a report needs no display program", "PROGRAM")
                .ignoring("there are no logging exits", "EXIT");
        deck.on("LOG", this::log)
                .on(
                        "SUMMARY",
                        statement -> deck.warn(
                                statement.where(),
                                "SUMMARY has no effect: HISTORY=Y keeps summaries, and a batch writes them as CSV or JSON"));
    }

    private void log(NamedStatement statement) {
        Draft<LoggedCommand> report = deck.open().orElseGet(() -> deck.begin(statement.where()));
        report.options(report.options().with(ReviewOptions.LOG, "Y"));
        report.writesRecords();
        ReportDeck.parameters(statement, parameter -> {
            String keyword = parameter.keyword();
            if (keyword.matches("(LOG)?(IO|EXIT)")) {
                deck.warn(
                        parameter.where(),
                        keyword + " has no effect: a record always has its I/O counts, and there are no logging exits");
            } else {
                report.options(report.options()
                        .with(
                                keyword.matches("[CFRSVI]B")
                                        ? "LOG" + keyword
                                        : LOG_OPERANDS.getOrDefault(keyword, keyword),
                                parameter.value()));
            }
        });
    }

    /** @throws Refusal for the first card that is wrong */
    List<Definition<LoggedCommand>> read(Deck cards) {
        return Refusal.ofCards(() -> {
            List<Definition<LoggedCommand>> reports = deck.read(cards);
            reports.forEach(this::check);
            return reports;
        });
    }

    private void check(Definition<LoggedCommand> report) {
        ReportOptions options = report.options();
        report.fields()
                .map(ReportField::name)
                .filter(name -> CallFields.OF_CLIENTS.contains(name) && !ReviewOptions.isForClients(options))
                .findFirst()
                .ifPresent(name -> {
                    throw new DefinitionException(
                            DefinitionException.Fault.FIELD,
                            report.where(),
                            name + " is measured in the client, so the report needs CLASS=CLIENT");
                });
        if (options.isOn(ReviewOptions.HISTORY) && !options.isSummary()) {
            deck.warn(report.where(), "HISTORY has no effect on a detail report");
        }
        if (options.isChanged(ReviewOptions.HISTINT) && !options.isOn(ReviewOptions.HISTORY)) {
            deck.warn(report.where(), "HISTINT has no effect with HISTORY=N");
        }
    }

    /** The fields of a command, with those that the user has defined. */
    static FieldCatalog<LoggedCommand> fields(ZoneId zone, Optional<Deck> userFields, Consumer<String> warnings) {
        FieldCatalog<LoggedCommand> catalog = CallFields.of(zone);
        userFields.ifPresent(cards -> UserFields.read(cards, zone, warnings).forEach(catalog::add));
        return catalog;
    }

    static Optional<Deck> userFieldsOf(SystemDirectory directory) {
        return Optional.of(USER_FIELDS).filter(directory::hasMember).map(directory::member);
    }
}
