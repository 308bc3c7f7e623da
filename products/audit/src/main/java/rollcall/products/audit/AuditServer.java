package rollcall.products.audit;

import static java.util.stream.Collectors.joining;
import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.products.audit.AuditMessages.ADAA01;
import static rollcall.products.audit.AuditMessages.ADAA0G;
import static rollcall.products.audit.AuditMessages.RCL0911;
import static rollcall.products.audit.AuditMessages.RCL0912;
import static rollcall.products.audit.AuditMessages.RCL0913;
import static rollcall.products.audit.AuditMessages.RCL0914;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.auditing.AuditSource;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.display.Table;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.products.auditlog.AuditEntry;
import rollcall.products.auditlog.AuditLog;
import rollcall.products.auditlog.Link;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerHandle;
import rollcall.svc.server.VerbServer;

/** Takes the calls in which nuclei send their records, and answers each when its events are on disk. */
final class AuditServer extends VerbServer implements CommandQueue.Receiver {
    /** Each nucleus has one call on its way at most. */
    private static final int QUEUE_SIZE = 1024;

    private static final Duration HOUSEKEEPING = Duration.ofMinutes(1);

    private interface Writing {
        void to(AuditLog log) throws IOException;
    }

    private final ServerContext context;
    private final Supplier<AuditDefinitions> deck;
    private final Path directory;
    private final CommandQueue queue;
    private final SortedMap<String, Long> counts = new TreeMap<>();
    private Subscriptions subscriptions;
    /** Null after a failure. */
    private @Nullable AuditLog log;
    /** The call that has met that failure. */
    private @Nullable Call stalled;

    private Link head;
    private long nextRetry;
    private long nextHousekeeping;

    AuditServer(ServerContext context, Supplier<AuditDefinitions> deck) throws IOException {
        this.context = context;
        this.deck = deck;
        directory = AuditLog.directoryOf(context.directory(), context.log().name());
        subscriptions = new Subscriptions(deck.get(), counts, context.log());
        queue = context.router()
                .register(
                        subscriptions.definitions.id(),
                        OptionalInt.empty(),
                        context.log().name(),
                        QUEUE_SIZE,
                        context.task().doorbell());
        try {
            log = AuditLog.open(context.directory().disk(), directory);
        } catch (IOException | RuntimeException e) {
            queue.close();
            throw e;
        }
        head = log.head();
        note("The server has started" + inactiveOf(subscriptions.definitions));
        addVerbs();
        context.log().wto(headNotice("active"));
    }

    private static String inactiveOf(AuditDefinitions definitions) {
        return definitions.inactive().isEmpty()
                ? ""
                : definitions.inactive().stream().sorted().collect(joining(", ", "; inactive are ", ""));
    }

    private Notice headNotice(String state) {
        return RCL0911.with(subscriptions.definitions.id(), state, head);
    }

    /** Returns false if it has failed; then nothing of it counts. */
    private boolean write(Writing writing) {
        AuditLog current = log;
        try {
            if (current == null) {
                current = AuditLog.open(context.directory().disk(), directory);
                log = current;
            }
            writing.to(current);
            head = current.head();
            return true;
        } catch (IOException | UncheckedIOException | InputException e) {
            context.log()
                    .wto(RCL0914.with(e instanceof InputException ? String.valueOf(e.getMessage()) : Causes.of(e)));
            closeLog();
            nextRetry = context.timers().now()
                    + subscriptions.definitions.fullDelay().toNanos();
            return false;
        }
    }

    private void closeLog() {
        try (AuditLog current = log) {
            log = null;
            head = current == null ? head : current.head();
        } catch (IOException e) {
            context.log().wto(RCL0005.with(Causes.of(e)));
        }
    }

    /** Puts a change of what is audited into the log itself. */
    private boolean note(String text) {
        return write(to -> {
            // Behind a long pause, it would keep the old events of its file from expiring.
            to.switchIfFull(
                    subscriptions.definitions.logBytes(), context.clock().instant());
            to.append(AuditEntry.mark(AuditEntry.Mark.CONTROL, context.clock().instant(), 0, 0, text));
            to.commit();
        });
    }

    private void addVerbs() {
        for (String verb : List.of("DAUDSTAT", "DSTAT")) {
            verbs.add(verb, "Show the counters, and the head of the log", (command, response) -> {
                Table table = new Table("SINCE THE START", "COUNT");
                counts.forEach(table::add);
                response.table(RCL0912, table);
                response.wto(headNotice(log == null ? "stalled" : "active"));
            });
        }
        Stream.of("DAUDPARM", "DPARM")
                .forEach(verb -> verbs.add(
                        verb,
                        "Show the definitions",
                        (command, response) ->
                                subscriptions.describe().forEach(line -> response.wto(RCL0912.with(line)))));
        verbs.add(
                "ACTIVATE,name",
                "Have a subscription or destination take events",
                (command, response) -> activate(command, true, response));
        verbs.add("DEACTIVATE,name", "Have it skip them", (command, response) -> activate(command, false, response));
        verbs.add("REFRESH", "Read the definitions again", this::refresh);
        verbs.add("AUDCONNECT", "Have the nuclei try to connect, and try the log again", (command, response) -> {
            nextRetry = 0;
            List<Integer> tried = context.servers().up(AuditSource.class).stream()
                    .filter(nucleus -> Stream.ofNullable(nucleus.shared())
                            .anyMatch(source -> source.connectTo(subscriptions.definitions.id())))
                    .map(ServerHandle::id)
                    .toList();
            (tried.isEmpty()
                            ? List.of(ADAA01.with())
                            : tried.stream()
                                    .map(database -> ADAA0G.with(database))
                                    .toList())
                    .forEach(response::wto);
        });
        verbs.add(
                "FEOFAL",
                "Begin the next file of the audit log",
                (command, response) -> answer(write(AuditLog::switchSegment), "The next file has begun", response));
        verbs.add("FEOFCL", "Begin the next log for ADARPE", (command, response) -> {
            List<Path> finishedLog = new ArrayList<>();
            boolean done = write(to -> to.switchChangeLog().ifPresent(finishedLog::add));
            answer(
                    done,
                    finishedLog.isEmpty()
                            ? "Nothing has been logged for ADARPE"
                            : context.directory().nameOf(finishedLog.get(0)) + " is finished",
                    response);
        });
        Stream.of("ADAEND", "HALT")
                .forEach(verb -> verbs.add(verb, "End; events then wait in the nuclei", (command, response) -> {
                    context.task().completeAtEnd(response);
                    halt();
                }));
        verbs.addSpelledOut("CANCEL", "Abend at once", (command, response) -> {
            context.task().completeAtEnd(response);
            context.task().cancel();
        });
    }

    private static void answer(boolean done, String text, Response response) {
        if (done) {
            response.wto(RCL0912.with(text));
        } else {
            response.reject(RCL0912.with("Not done, since the audit log cannot be written"));
        }
    }

    private void activate(CommandText command, boolean active, Response response) {
        String name = command.rest().replaceFirst("^(SUB|DEST)[A-Z]*=", "");
        AuditDefinitions definitions = subscriptions.definitions;
        if (!definitions.destinations().containsKey(name)
                && definitions.subscriptions().stream()
                        .noneMatch(subscription -> subscription.name().equals(name))) {
            throw new BadValueException("it needs the name of a subscription or destination; DAUDPARM lists them");
        }
        String text = name
                + (active ? " is activated by " : " is deactivated by ")
                + response.user().orElse(response.issuer());
        boolean done = note(text);
        if (done) {
            subscriptions.activate(name, active);
        }
        answer(done, text, response);
    }

    private void refresh(CommandText command, Response response) {
        AuditDefinitions definitions;
        try {
            definitions = deck.get();
        } catch (InputException e) {
            throw new BadValueException(String.valueOf(e.getMessage()));
        }
        if (definitions.id() != subscriptions.definitions.id()) {
            throw new BadValueException("the ID changes only with a new start");
        }
        String text = "The definitions are read again by " + response.user().orElse(response.issuer())
                + inactiveOf(definitions);
        boolean done = note(text);
        if (done) {
            subscriptions = new Subscriptions(definitions, counts, context.log());
            nextHousekeeping = 0;
        }
        answer(done, text, response);
    }

    @Override
    public int doWork() {
        long now = context.timers().now();
        if (log == null && now < nextRetry) {
            return 0;
        }
        Call again = stalled;
        if (again != null) {
            stalled = null;
            execute(again);
            return 1;
        }
        int work = queue.drain(this, 1);
        if (stalled == null && (work > 0 || log == null || now >= nextHousekeeping)) {
            Instant time = context.clock().instant();
            Duration retention = subscriptions.definitions.retention();
            boolean expires = now >= nextHousekeeping && !retention.isZero();
            nextHousekeeping = now >= nextHousekeeping ? now + HOUSEKEEPING.toNanos() : nextHousekeeping;
            write(to -> {
                to.switchIfFull(subscriptions.definitions.logBytes(), time);
                if (expires) {
                    to.expire(time.minus(retention), time);
                }
            });
        }
        return work;
    }

    @Override
    public void execute(Call call) {
        if (!call.caller().isServer() || !call.block().command().equals(AuditRecord.COMMAND)) {
            call.complete(ResponseCode.BAD_COMMAND, 0, "");
            return;
        }
        stalled = call;
        if (write(to -> subscriptions.take(
                ByteBuffer.wrap(call.buffer(AdabasBuffer.RECORD).content()), to))) {
            stalled = null;
            call.complete(ResponseCode.OK, 0, "");
        }
    }

    @Override
    public void depart(Caller caller) {}

    @Override
    public void close(boolean abended, MessageSink answer) {
        queue.close();
        if (stalled != null) {
            stalled.complete(ResponseCode.NOT_ACTIVE, 0, "");
        }
        closeLog();
        answer.wto(headNotice("ending"));
    }

    @Override
    public Notice unknownVerb(String verb) {
        return RCL0913.with(verb);
    }

    @Override
    public Notice badOperand(CommandText command) {
        return RCL0913.with(command.loggable());
    }
}
