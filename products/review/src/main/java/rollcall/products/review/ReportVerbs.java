package rollcall.products.review;

import static java.util.stream.Collectors.toMap;
import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.products.review.ReviewMessages.RCL0702;
import static rollcall.products.review.ReviewMessages.RCL0705;
import static rollcall.products.review.ReviewMessages.RCL0708;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.operator.access.FileId;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.NamedStatement;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;
import rollcall.products.report.Aggregate;
import rollcall.products.report.Definition;
import rollcall.products.report.ReportOptions;
import rollcall.svc.batch.ReportFormat;
import rollcall.svc.router.Router;
import rollcall.svc.server.SystemDirectory;

/** The operator's commands for definitions and started reports. They have the codes of the screens. */
record ReportVerbs(Review review, SystemDirectory directory) {
    /** Each line of an answer goes to SYSLOG too. */
    private static final int MAX_LINES = 2000;

    void addTo(Verbs verbs) {
        verbs.addDisplay("LR", "List the definitions", RCL0702, this::listDefinitions);
        verbs.addDisplay("LS", "List the started reports", RCL0702, review::listStarted);
        verbs.addDisplay("DSTAT", "Count the records received and dropped", RCL0702, review.feed::statistics);
        add(verbs, "ST", "START", ",report[,DBID=n]", "Start a report", this::start);
        addForStarted(verbs, "SU", "SUSPEND", "Have a report collect nothing for now", review::suspend);
        addForStarted(verbs, "RA", "REACT", "Have it collect again", review::reactivate);
        addForStarted(verbs, "RF", "REFRESH", "Print and save what a report has, and empty it", review::refresh);
        addForStarted(verbs, "CL", "CLOSE", "Print and save a report, which collects no more", review::close);
        addForStarted(verbs, "PS", "DELETE", "Close a started report, and drop what it has", review::delete);
        add(verbs, "VW", "VIEW", ",report[,FORMAT=CSV|JSON]", "Show a started report", this::view);
        add(verbs, "CR", "COPY", ",report,name", "Copy a definition", this::copy);
        verbs.add(
                "DD,report",
                "Show a definition as cards",
                (command, response) -> show(
                        review.definitions().cardsOf(ReportOperands.of(command).name()), response));
        verbs.add(
                "ER,report,card[;card]...",
                "Define a report or add cards to it; -NAME drops its cards of that name",
                this::edit);
        verbs.add("CD,report,dbid|ALL", "Change the database of a definition", (command, response) -> {
            List<Value> operands = command.operands(2, "CD,report,dbid");
            save(
                    List.of(review.definitions()
                            .get(ReportOperands.nameOf(operands.get(0)))
                            .with(ReviewOptions.DBID, operands.get(1).text())),
                    response);
        });
        verbs.add("PR,report", "Purge a definition", (command, response) -> {
            String name = ReportOperands.of(command).name();
            review.definitions().purge(name);
            response.wto(RCL0705.with(name, "purged"));
        });
        verbs.add("IMPORT,member", "Save the reports of a deck in parmlib", (command, response) -> {
            String member = command.operands(1, "IMPORT,member").get(0).name("the member");
            save(
                    review.definitions().parse(Refusal.ofCards(() -> directory.member(member)), warningsTo(response)),
                    response);
        });
        verbs.add(
                "GENAUTO",
                "Write the autostart cards again",
                (command, response) ->
                        response.wto(RCL0702.with(review.definitions().generateAutostart() + " is written")));
        verbs.add(
                "GENCARD[,report]...",
                "Write definitions to RVUCARD, for the batch",
                (command, response) -> response.wto(RCL0702.with(directory.nameOf(review.definitions()
                                .generateCards(command.operands().stream()
                                        .map(ReportOperands::nameOf)
                                        .toList()))
                        + " is written")));
        verbs.add("CLIENT[,ON|OFF]", "Show or switch client reporting", (command, response) -> {
            if (!command.rest().matches("ON|OFF|")) {
                throw new BadValueException("it takes ON or OFF");
            } else if (!command.rest().isEmpty()) {
                review.feed.observe(command.rest().equals("ON"));
            }
            response.wto(RCL0708.with(review.feed.isObserving() ? "on" : "off"));
        });
    }

    private static void add(
            Verbs verbs, String code, String word, String operands, String purpose, Verbs.Action action) {
        verbs.add(code + operands, purpose, action);
        verbs.add(word + operands, "The same as " + code, action);
    }

    private static void addForStarted(
            Verbs verbs, String code, String word, String purpose, BiConsumer<String, MessageSink> action) {
        add(
                verbs,
                code,
                word,
                ",report",
                purpose,
                (command, response) -> action.accept(ReportOperands.of(command).name(), response));
    }

    private static Consumer<String> warningsTo(MessageSink answer) {
        return warning -> answer.wto(RCL0005.with(warning));
    }

    static void show(Results results, ReportFormat format, Response response) {
        show(results.lines(format), results.files(), response);
    }

    static void show(List<String> lines, Response response) {
        show(lines, Set.of(), response);
    }

    private static void show(List<String> lines, Set<FileId> files, Response response) {
        response.showValues(
                files, lines.stream().limit(MAX_LINES).map(RCL0702::with).toList());
        if (lines.size() > MAX_LINES) {
            response.wto(RCL0005.with((lines.size() - MAX_LINES) + " more line(s) are left out; SYSREVDB shows all"));
        }
    }

    private Table listDefinitions() {
        Table table = new Table("REPORT", "DBID", "AUTO", "TYPE", "HIST", "STATUS");
        Map<String, Object> states =
                review.reports().stream().collect(toMap(StartedReport::name, StartedReport::state));
        for (Definitions.Entry entry : review.definitions().list()) {
            ReportOptions options = entry.options().orElse(ReviewOptions.ONLINE);
            table.add(
                    entry.name(),
                    options.text(ReviewOptions.DBID).replaceFirst("^0$", "ALL"),
                    options.text(ReviewOptions.AUTOSTART),
                    options.isSummary() ? "S" : "D",
                    options.text(ReviewOptions.HISTORY),
                    states.getOrDefault(entry.name(), entry.options().isEmpty() ? "INVALID" : ""));
        }
        return table;
    }

    private void start(CommandText command, Response response) {
        ReportOperands operands = ReportOperands.of(command, "DBID");
        if (operands.name().equals(Definitions.BUFFER_POOL)) {
            response.wto(RCL0705.with(operands.name(), "always there to be viewed"));
            return;
        }
        Definition<LoggedCommand> saved = review.definitions().get(operands.name());
        review.start(
                operands.value("DBID")
                        .map(database -> saved.with(ReviewOptions.DBID, database.text()))
                        .orElse(saved),
                response);
    }

    private void view(CommandText command, Response response) {
        if (ReportOperands.of(command, "DBID", "FORMAT").name().equals(Definitions.BUFFER_POOL)) {
            response.later(
                    review.bufferPool(ReviewSettings.number(
                            ReportOperands.of(command, "DBID").keywords(), "DBID", Router.MAX_ID, 0)),
                    lines -> show(lines, response));
        } else {
            ReportOperands operands = ReportOperands.of(command, "FORMAT");
            show(review.view(operands.name()), operands.format(), response);
        }
    }

    private void copy(CommandText command, Response response) {
        List<Value> operands = command.operands(2, "CR,report,name");
        String name = ReportOperands.nameOf(operands.get(1));
        if (review.definitions().has(name)) {
            throw new Refusal("there is a report " + name + " already");
        }
        save(
                List.of(Definitions.named(review.definitions().get(ReportOperands.nameOf(operands.get(0))), name)
                        .with(ReviewOptions.AUTOSTART, "N")),
                response);
    }

    private void edit(CommandText command, Response response) {
        String typed = NamedStatement.split(command.rest(), ',').get(0);
        String name = ReportOperands.nameOf(new Value.Quoted(CommandText.unquoted(typed.strip())));
        if (typed.length() == command.rest().length()) {
            throw new BadValueException("it needs cards, as in ER,MINE,DISPLAY FILE;SUM COMMANDS");
        }
        List<String> cards = new ArrayList<>(
                review.definitions().has(name) ? review.definitions().cardsOf(name) : List.of("REPORT"));
        for (String card : NamedStatement.split(command.rest().substring(typed.length() + 1), ';')) {
            if (card.strip().startsWith("-")) {
                drop(cards, card.strip().substring(1));
            } else {
                cards.add(card.strip().replaceFirst("^REPORT\\b", "OPTIONS"));
            }
        }
        save(List.of(review.definitions().parseOne(name, cards, warningsTo(response))), response);
    }

    /** With their continuations, which are indented. */
    private static void drop(List<String> cards, String typed) {
        String name = Stream.of(Aggregate.values())
                .filter(aggregate -> aggregate.name().equals(typed))
                .map(aggregate -> aggregate.card)
                .findFirst()
                .orElse(typed);
        int before = cards.size();
        boolean dropping = false;
        for (Iterator<String> lines = cards.iterator(); lines.hasNext(); ) {
            String line = lines.next();
            dropping = line.startsWith(" ") ? dropping : line.startsWith(name + " ");
            if (dropping) {
                lines.remove();
            }
        }
        if (cards.size() == before) {
            throw new BadValueException("the report has no card " + typed);
        }
    }

    private void save(List<Definition<LoggedCommand>> reports, Response response) {
        if (reports.isEmpty()) {
            throw new Refusal("the deck has no REPORT card");
        }
        review.definitions().save(reports);
        reports.forEach(report -> response.wto(RCL0705.with(report.title(), "saved")));
    }
}
