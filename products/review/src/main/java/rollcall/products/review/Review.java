package rollcall.products.review;

import static java.util.stream.Collectors.joining;
import static rollcall.products.review.ReviewMessages.RCL0705;
import static rollcall.products.review.RvcallMessages.RVCALL12;
import static rollcall.products.review.RvcallMessages.RVCALL13;
import static rollcall.products.review.RvcallMessages.RVCALL14;
import static rollcall.products.review.RvcallMessages.RVCALL20;
import static rollcall.products.review.RvcallMessages.RVCALL35;
import static rollcall.products.review.RvcallMessages.RVCALL421;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.monitor.PageCache;
import rollcall.nucleus.monitor.ReviewLink;
import rollcall.nucleus.monitor.ReviewTarget;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;
import rollcall.products.report.BatchPass;
import rollcall.products.report.Definition;
import rollcall.products.report.ReportField;
import rollcall.products.report.ReportOption;
import rollcall.products.report.ReportOptions;
import rollcall.products.report.Summary;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerHandle;
import rollcall.svc.server.ServerTable;

/** The reports, definitions and history of one Review server. For the server's task; a refusal is a {@link NoticeException}. */
public final class Review {
    static final int MAX_STARTED = 99;

    final Feed feed;

    private final ServerContext context;
    private final ReviewSettings settings;
    private final Definitions definitions;
    private final History history;
    private final StartedReport.Destinations destinations;
    private final List<StartedReport> started = new ArrayList<>();

    Review(ServerContext context, ReviewSettings settings, Path home, Definitions definitions) {
        this.context = context;
        this.settings = settings;
        this.definitions = definitions;
        feed = new Feed(context, settings.target(), settings.queue(), this::offer);
        history = new History(context, home.resolve("RVUALT"), settings.history());
        destinations = new StartedReport.Destinations(context, home, history::save, feed::dropped);
    }

    /** The hub with this id, or the server that is local to this database. Any thread may call it. */
    public static Optional<ServerHandle<Review>> find(ServerTable servers, int id) {
        return servers.up(Review.class).stream()
                .filter(server -> ReviewTarget.of(server).id() == id)
                .findFirst();
    }

    public Definitions definitions() {
        return definitions;
    }

    public History history() {
        return history;
    }

    ReviewSettings settings() {
        return settings;
    }

    private void offer(LoggedCommand record) {
        for (int i = 0; i < started.size(); i++) {
            started.get(i).offer(record);
        }
    }

    /** Those that have been started, by name. */
    public List<StartedReport> reports() {
        return List.copyOf(started);
    }

    public Table listStarted() {
        Table table = StartedReport.table();
        started.forEach(report -> report.addTo(table));
        return table;
    }

    private Optional<StartedReport> find(String name) {
        return started.stream().filter(report -> report.name().equals(name)).findFirst();
    }

    StartedReport named(String name) {
        return find(name)
                .orElseThrow(() -> new Refusal(
                        RVCALL20.with(),
                        name + " has not been started"
                                + (definitions.has(name) || started.isEmpty()
                                        ? ""
                                        : "; the nearest is "
                                                + Abbreviations.nearest(
                                                        name,
                                                        started.stream()
                                                                .map(StartedReport::name)
                                                                .toList()))));
    }

    private StartedReport named(String name, StartedReport.State... states) {
        StartedReport report = named(name);
        if (!List.of(states).contains(report.state())) {
            throw new Refusal(
                    RVCALL20.with(), name + " is " + report.state().name().toLowerCase(Locale.ROOT));
        }
        return report;
    }

    /** Starts a report, in the place of any closed one of its name. */
    void start(Definition<LoggedCommand> definition, MessageSink answer) {
        String name = definition.title();
        ReportOptions options = definition.options();
        List<StartedReport> others = started.stream()
                .filter(report -> !report.name().equals(name) || report.state() != StartedReport.State.CLOSED)
                .toList();
        admit(name, options, others);
        admitHistory(definition);
        int number = IntStream.rangeClosed(1, MAX_STARTED)
                .filter(free -> others.stream().noneMatch(report -> report.number() == free))
                .findFirst()
                .orElseThrow();
        StartedReport report = new StartedReport(definition, number, destinations);
        started.retainAll(others);
        started.add(report);
        started.sort(Comparator.comparing(StartedReport::name));
        changed(
                name,
                "started"
                        + (ReviewOptions.isForClients(options) && !feed.isObserving()
                                ? "; it gets records after CLIENT,ON"
                                : ""),
                answer);
    }

    private void admit(String name, ReportOptions options, List<StartedReport> others) {
        int database = options.number(ReviewOptions.DBID);
        if (others.stream().anyMatch(report -> report.name().equals(name))) {
            throw new Refusal(RVCALL12.with(), name + " has been started already");
        } else if (!settings.target().hub()
                && database != 0
                && database != settings.target().id()) {
            throw new Refusal(name + " is for database " + database + ", and this server is " + settings.target());
        } else if (others.size() >= MAX_STARTED) {
            throw new Refusal(RVCALL13.with(), "at most " + MAX_STARTED + " reports can be started");
        } else if (others.stream()
                                .mapToLong(report -> StartedReport.storageOf(report.options()))
                                .sum()
                        + StartedReport.storageOf(options)
                > settings.storageKib()) {
            throw new Refusal(
                    RVCALL14.with(),
                    "the MAXSTORE of the started reports may add up to STORAGE=" + settings.storageKib() + "K");
        }
        for (StartedReport other : others) {
            if (options.isOn(ReviewOptions.LOG)
                    && other.options().isOn(ReviewOptions.LOG)
                    && other.state() != StartedReport.State.CLOSED
                    && options.text(ReviewOptions.LOGFILE)
                            .equals(other.options().text(ReviewOptions.LOGFILE))) {
                throw new Refusal(RVCALL421.with(), other.name() + " logs to " + options.text(ReviewOptions.LOGFILE));
            }
        }
    }

    /** Whoever may read a history file sees all values in it, so a user must not choose that file. */
    private void admitHistory(Definition<LoggedCommand> definition) {
        ReportOptions options = definition.options();
        boolean elsewhere = !List.of(0, settings.history().database()).contains(options.number(ReviewOptions.HISTDBID))
                || !List.of(0, settings.history().file()).contains(options.number(ReviewOptions.HISTFNR));
        if (context.security().isOn()
                && options.isOn(ReviewOptions.HISTORY)
                && elsewhere
                && definition.fields().anyMatch(ReportField::readsValues)) {
            throw new Refusal(
                    definition.title()
                            + " reads record or value buffers; with security, its history can go only to the server's own file");
        }
    }

    void suspend(String name, MessageSink answer) {
        named(name, StartedReport.State.ACTIVE).suspended(true);
        changed(name, "suspended", answer);
    }

    void reactivate(String name, MessageSink answer) {
        named(name, StartedReport.State.SUSPENDED).suspended(false);
        changed(name, "reactivated", answer);
    }

    void refresh(String name, MessageSink answer) {
        named(name, StartedReport.State.ACTIVE, StartedReport.State.SUSPENDED).refresh();
        changed(name, "refreshed", answer);
    }

    void close(String name, MessageSink answer) {
        named(name, StartedReport.State.ACTIVE, StartedReport.State.SUSPENDED).close();
        changed(name, "closed", answer);
    }

    /** One that is not closed yet is closed first, so its history is not lost. */
    void delete(String name, MessageSink answer) {
        named(name).close();
        started.remove(named(name));
        changed(name, "deleted", answer);
    }

    private void changed(String name, String how, MessageSink answer) {
        askForRecords();
        answer.wto(RCL0705.with(name, how));
    }

    private void askForRecords() {
        feed.want(partsFor(false, 0).orElse(null), partsFor(true, 0).orElse(null));
    }

    /** The active ones for a database; for 0, for any. */
    Stream<StartedReport> activeFor(int database) {
        return started.stream()
                .filter(report -> report.state() == StartedReport.State.ACTIVE)
                .filter(report -> database == 0
                        || List.of(0, database).contains(report.options().number(ReviewOptions.DBID)));
    }

    /** Empty if no report wants a record. */
    Optional<String> partsFor(boolean clients, int database) {
        return activeFor(database)
                .filter(report -> ReviewOptions.isForClients(report.options()) == clients)
                .map(StartedReport::parts)
                .reduce(String::concat)
                .map(all -> all.chars().distinct().mapToObj(Character::toString).collect(joining()));
    }

    public Results view(String name) {
        StartedReport report = named(name);
        if (!report.isViewable()) {
            throw new Refusal("a program has turned the view of " + name + " off");
        }
        Summary summary = report.summary()
                .orElseThrow(() -> new Refusal(name + " keeps no summary; a detail report prints to spool/"
                        + BatchPass.numbered(context.log().name() + ".RVUPRT", report.number())));
        return new Results(report.options(), List.of(summary), context.clock().getZone(), report.dropped());
    }

    /** Those that lay out the history of a report. */
    public ReportOptions optionsOf(String name) {
        return find(name)
                .map(StartedReport::options)
                .or(() -> definitions.find(name).map(Definition::options))
                .orElseGet(() -> ReviewOptions.ONLINE.with(ReportOption.TITLE, "%.32s".formatted(name)));
    }

    /** For database 0, that of the only client. */
    public CompletableFuture<List<String>> bufferPool(int database) {
        List<ReviewLink> clients = feed.clients(
                database == 0 && !settings.target().hub() ? settings.target().id() : database);
        if (clients.size() != 1) {
            throw new Refusal(
                    RVCALL35.with(),
                    "the display is of one database, and the hub has " + clients.size() + " clients; give DBID=");
        }
        int id = clients.get(0).database();
        return clients.get(0).bufferPool().thenApplyAsync(files -> {
            List<String> lines = new ArrayList<>(List.of(Definitions.BUFFER_POOL + "  DBID=" + id));
            PageCache.resident(context.directory().database(id))
                    .ifPresent(size -> lines.add(size + " KB of the store are mapped in"));
            lines.addAll(files.lines());
            return lines;
        });
    }

    void tick() {
        Instant now = context.clock().instant();
        started.forEach(report -> report.tick(now));
        askForRecords();
    }

    /** After an abend, what the reports have is given up. */
    void end(boolean abended, MessageSink answer) {
        feed.close();
        try (history) {
            if (abended) {
                started.forEach(StartedReport::abandon);
            } else {
                feed.catchUp();
                started.forEach(StartedReport::close);
            }
            feed.tellOfDrops(answer);
        }
    }
}
