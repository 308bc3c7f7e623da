package rollcall.products.saf;

import static java.util.stream.Collectors.joining;
import static rollcall.products.saf.SafMessages.SEFM001;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rollcall.operator.console.LogEntry;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.svc.server.SpoolFile;

/** The last checks and logons, and the messages about them. Guarded by the kernel. */
final class Trace {
    private static final int EVENTS = 256;
    private static final int VIOLATIONS = 1;
    private static final int SUCCESSES = 2;

    record Event(ReturnCode code, String user, String resource, String access, boolean passed) {}

    private final Clock clock;
    private final Deque<List<Object>> rows = new ArrayDeque<>();
    /** The sum of the kinds of event that are traced. */
    int level;

    Optional<SpoolFile> print = Optional.empty();
    private @Nullable Event lastLogged;
    private Instant loggedAt = Instant.EPOCH;

    Trace(Clock clock) {
        this.clock = clock;
    }

    void add(Event event, MessageSink log) {
        if ((level & (event.passed() ? SUCCESSES : VIOLATIONS)) != 0) {
            List<Object> row = List.of(
                    LogEntry.timeOfDay(ZonedDateTime.now(clock)),
                    event.code().toString().substring(0, 8),
                    event.user(),
                    event.access(),
                    event.resource());
            if (rows.size() == EVENTS) {
                rows.remove();
            }
            rows.add(row);
            print.ifPresent(file -> file.append(
                    List.of(Notice.printable(row.stream().map(Object::toString).collect(joining(" ")))), log));
        }
    }

    /** A program that repeats its call must not flood the console. */
    void report(Event event, String why, MessageSink log) {
        add(event, log);
        Instant now = clock.instant();
        if (!event.equals(lastLogged) || Duration.between(loggedAt, now).abs().toSeconds() > 0) {
            lastLogged = event;
            loggedAt = now;
            log.wto(SEFM001.with(event.code(), event.user(), event.resource()).detail(why));
        }
    }

    /** The newest first. */
    Table display() {
        Table table = new Table("TIME", "CODE", "USER", "ACCESS", "RESOURCE");
        rows.descendingIterator().forEachRemaining(row -> table.add(row.toArray()));
        return table;
    }
}
