package rollcall.products.saf;

import static java.util.stream.Collectors.joining;
import static rollcall.products.saf.SafMessages.SEFM001;

import java.nio.ByteBuffer;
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
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;
import rollcall.svc.server.SpoolFile;

/** The last checks and logons, and the messages about them. Guarded by the kernel. */
final class Trace {
    private static final int EVENTS = 256;
    private static final int VIOLATIONS = 1;
    private static final int SUCCESSES = 2;

    /** @param member that of the database whose resource it is, if it has one */
    record Event(
            ReturnCode code, String user, String resource, String access, boolean passed, Optional<OwnMember> member) {
        /** For the way from a utility's process to the server. */
        byte[] encode() {
            return new Encoder()
                    .putInt(code.saf())
                    .putText(code.kind().name())
                    .putInt(code.racf())
                    .putInt(code.reason())
                    .putText(code.cause().name())
                    .putText(user)
                    .putText(resource)
                    .putText(access)
                    .putFlag(passed)
                    .putAll(
                            member.stream().toList(),
                            (out, own) -> out.putInt(own.database())
                                    .putInt(own.traceLevel())
                                    .putFlag(own.prints())
                                    .putInt(own.cacheKib()))
                    .toBytes();
        }

        static Event decode(ByteBuffer in) {
            return new Event(
                    new ReturnCode(
                            in.getInt(),
                            Rule.Kind.valueOf(Decoder.text(in)),
                            in.getInt(),
                            in.getInt(),
                            ReturnCode.Cause.valueOf(Decoder.text(in))),
                    Decoder.text(in),
                    Decoder.text(in),
                    Decoder.text(in),
                    in.get() != 0,
                    Decoder.all(in, own -> new OwnMember(own.getInt(), own.getInt(), own.get() != 0, own.getInt()))
                            .stream()
                            .findFirst());
        }
    }

    private final Clock clock;
    private final Deque<List<Object>> rows = new ArrayDeque<>();
    private final SpoolFile printer;
    /** The sum of the kinds of event that are traced. */
    private int level;

    private boolean levelIsForAll;
    private boolean prints;
    private @Nullable Event lastLogged;
    private Instant loggedAt = Instant.EPOCH;

    Trace(Clock clock, SpoolFile printer) {
        this.clock = clock;
        this.printer = printer;
    }

    /** Takes the server's parameters. */
    void start(OptionSet<SafOption> options) {
        level = options.number(SafOption.GWMSGL);
        prints = options.isOn(SafOption.SAFPRINT);
        levelIsForAll = false;
    }

    /** An operator's level outranks those of all members. Returns it. */
    int setLevel(int chosen) {
        level = chosen;
        levelIsForAll = true;
        return chosen;
    }

    void add(Event event, MessageSink log) {
        int traced = event.member()
                .filter(any -> !levelIsForAll)
                .map(OwnMember::traceLevel)
                .orElse(level);
        if ((traced & (event.passed() ? SUCCESSES : VIOLATIONS)) != 0) {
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
            if (event.member().map(OwnMember::prints).orElse(prints)) {
                printer.append(
                        List.of(Notice.printable(
                                row.stream().map(Object::toString).collect(joining(" ")))),
                        log);
            }
        }
    }

    /** A program that repeats its call must not flood the console. */
    void report(Event event, String why, MessageSink log) {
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
