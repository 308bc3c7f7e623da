package rollcall.products.review;

import static rollcall.products.review.ReviewMessages.RCL0701;
import static rollcall.products.review.ReviewMessages.RCL0702;
import static rollcall.products.review.ReviewMessages.RCL0703;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.monitor.HubRelay;
import rollcall.nucleus.monitor.ReviewLink;
import rollcall.nucleus.monitor.ReviewTarget;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.products.report.Definition;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.router.Router;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.UserAbend;
import rollcall.svc.server.VerbServer;

/** Review as a hosted server. */
final class ReviewServer extends VerbServer implements CommandQueue.Receiver {
    private static final int BATCH = 1024;
    private static final int HUB_QUEUE = 64;
    private static final int CANCEL_CODE = 253;
    private static final Duration TICK = Duration.ofMillis(500);
    private static final Duration BETWEEN_DROP_MESSAGES = Duration.ofSeconds(10);

    private final ServerContext context;
    private final ReviewTarget target;
    /** A hub has an id in the ID table, so that no database can take it. */
    private final Optional<CommandQueue> entry;

    private final Review review;
    private long lastTick;
    private long nextDropMessage;
    private boolean cancelled;

    ReviewServer(ServerContext context, ReviewSettings settings, Path home, Definitions definitions) {
        this.context = context;
        target = settings.target();
        entry = Optional.of(target)
                .filter(ReviewTarget::hub)
                .map(hub -> context.router()
                        .register(
                                hub.id(),
                                OptionalInt.empty(),
                                context.log().name(),
                                HUB_QUEUE,
                                context.task().doorbell()));
        review = new Review(context, settings, home, definitions);
        verbs.guardWith((command, response) -> {
            if (!command.verb().matches("DCQ|DNC|ADAEND|CANCEL")) {
                review.feed.catchUp();
            }
        });
        new ReportVerbs(review, context.directory()).addTo(verbs);
        new HistoryVerbs(review).addTo(verbs);
        if (target.hub()) {
            addHubVerbs();
        }
    }

    /** Starts the reports of the first file that can be read, and then takes requests. */
    void autostart(List<Path> files, Consumer<String> warnings) {
        String source = "neither RVUAUT1 nor RVUAUT2";
        for (Path file : files) {
            try {
                String name = file.getFileName().toString();
                review.definitions()
                        .parse(Refusal.ofCards(() -> Deck.read(file, name)), warnings)
                        .forEach(this::autostart);
                source = name;
                break;
            } catch (Refusal e) {
                context.log().wto(e.notice());
            }
        }
        // A request sees every call that has returned by then.
        context.servers().handle(Review.class, target.handleId()).offer(context.task(), review, review.feed::catchUp);
        context.log().wto(RCL0701.with(target, review.reports().size(), source));
    }

    private void autostart(Definition<LoggedCommand> report) {
        try {
            review.start(report, any -> {});
        } catch (Refusal e) {
            context.log().wto(e.notice());
        }
    }

    private void addHubVerbs() {
        verbs.add("ADAEND", "End, and drop the records that are queued", (command, response) -> {
            context.task().completeAtEnd(response);
            review.feed.discardAll();
            halt();
        });
        verbs.addSpelledOut("CANCEL", "Abend at once, with user code 253", (command, response) -> {
            context.task().completeAtEnd(response);
            cancelled = true;
        });
        verbs.add("DCLIENT[=dbid|ALL]", "Count the databases that send here, or show them", this::displayClients);
        verbs.addDisplay("DCQ", "List the first queued records", RCL0702, review.feed::takeAndList);
        verbs.add(
                "DNC",
                "Count the queued records",
                (command, response) -> response.wto(RCL0702.with(review.feed.queued() + " record(s) queued")));
        for (String verb : List.of("START", "STOP")) {
            verbs.add(
                    verb + "CLIENT=dbid|ALL",
                    "Have a database " + verb.toLowerCase(Locale.ROOT) + " sending records",
                    (command, response) -> {
                        clients(command).forEach(link -> link.stopped(verb.equals("STOP")));
                        displayClients(command, response);
                    });
        }
    }

    private List<ReviewLink> clients(CommandText command) {
        return review.feed.clients(
                command.rest().equals("ALL")
                        ? 0
                        : new Value.Word(command.rest())
                                .number(1, Router.MAX_ID, () -> "it takes a database id, or ALL"));
    }

    private void displayClients(CommandText command, Response response) {
        response.wto(RCL0702.with(review.feed.clients(0).size() + " client(s)"));
        if (!command.rest().isEmpty()) {
            Table table = new Table("DBID", "STATUS", "LAST ACTIVITY", "REPORTS", "BUFFERS");
            clients(command)
                    .forEach(link -> table.add(
                            link.database(),
                            link.isStopped() ? "STOPPED" : "SENDING",
                            review.feed.lastActivityOf(link.database()),
                            review.activeFor(link.database()).count(),
                            review.partsFor(false, link.database()).orElse("").isEmpty() ? "NO" : "YES"));
            response.table(RCL0702, table);
        }
    }

    @Override
    public int doWork() {
        if (cancelled) {
            throw new UserAbend(CANCEL_CODE);
        }
        int work = review.feed.drain(BATCH)
                + entry.map(calls -> calls.drain(this, BATCH)).orElse(0);
        long now = context.timers().now();
        if (now - lastTick >= TICK.toNanos()) {
            lastTick = now;
            review.tick();
        }
        if (now >= nextDropMessage) {
            review.feed.tellOfDrops(notice -> {
                nextDropMessage = now + BETWEEN_DROP_MESSAGES.toNanos();
                context.log().wto(notice);
            });
        }
        return work;
    }

    @Override
    public void execute(Call call) {
        if (call.caller().isServer() && call.block().command().equals(HubRelay.COMMAND)) {
            review.feed.takeRelayed(call);
        } else {
            call.complete(ResponseCode.BAD_COMMAND, 0, "");
        }
    }

    @Override
    public void depart(Caller caller) {
        review.feed.forget(caller);
    }

    @Override
    public void close(boolean abended, MessageSink answer) {

        entry.ifPresent(CommandQueue::close);
        review.end(abended, answer);
    }

    @Override
    public Notice unknownVerb(String verb) {
        return RCL0703.with(verb);
    }

    @Override
    public Notice badOperand(CommandText command) {
        return RCL0703.with(command.loggable());
    }
}
