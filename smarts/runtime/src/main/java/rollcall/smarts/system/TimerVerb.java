package rollcall.smarts.system;

import static rollcall.dispatcher.message.DispatcherMessages.OPC0067;
import static rollcall.smarts.message.SystemMessages.TMR0010;

import java.time.Duration;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import rollcall.dispatcher.time.Timers;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.console.JobLog;
import rollcall.operator.console.SystemConsole;
import rollcall.operator.display.Table;
import rollcall.smarts.sysparm.TimedRequest;
import rollcall.svc.security.SecurityMessages;

/** Timed requests: operator commands that the timer enters. They last until the system ends, and have the rights of whoever has set them. Thread-safe. */
final class TimerVerb {
    private static final int MAX_REQUESTS = 1000;

    /** @param identity empty for the master console */
    private record Setter(String name, Optional<Identity> identity) {}

    private record Pending(TimedRequest request, Setter user, ZonedDateTime due, Timers.Alarm alarm) {}

    private final SystemConsole console;
    private final CommandRouter commands;
    private final JobLog log;
    private final Timers timers;
    private final SortedMap<Integer, Pending> pending = new TreeMap<>();
    private int lastNumber;

    TimerVerb(Timers timers, SystemConsole console, CommandRouter commands, JobLog log) {
        this.timers = timers;
        this.console = console;
        this.commands = commands;
        this.log = log;
    }

    /** @param standing the requests of the sysparms */
    void register(Verbs verbs, List<TimedRequest> standing) {
        verbs.add("TIMER[,AT|AFTER|EVERY=t,'command' | ,DELETE,n]", "Show, set or delete timed requests", this::run);
        standing.forEach(request -> add(request, new Setter("SYSPARM", Optional.empty())));
    }

    private synchronized void run(CommandText command, Response response) {
        List<Value> operands = command.operands();
        if (!operands.isEmpty() && operands.get(0).text().equals("DELETE")) {
            Pending removed = pending.remove(
                    command.operands(2, "TIMER,DELETE,n").get(1).number(1, Integer.MAX_VALUE, "the request"));
            if (removed == null) {
                throw new BadValueException("no request has that number");
            }
            removed.alarm().cancel();
        } else if (!operands.isEmpty()) {
            if (pending.size() >= MAX_REQUESTS) {
                throw new BadValueException("there may be at most " + MAX_REQUESTS + " timed requests");
            }
            add(TimedRequest.parse(new Value.Sublist(operands)), new Setter(response.issuer(), response.identity()));
        }
        Table table = new Table("NUMBER", "KIND", "NEXT", "USER", "COMMAND");
        pending.forEach((number, next) -> table.add(
                number,
                next.request().kind(),
                next.due().toLocalDateTime().withNano(0),
                next.user().name(),
                CommandText.loggable(next.request().command())));
        response.table(OPC0067, table);
    }

    private synchronized void add(TimedRequest request, Setter user) {
        schedule(++lastNumber, request, user, console.now());
    }

    /** @param after an AT request is due at its first time of day later than this */
    private void schedule(int number, TimedRequest request, Setter user, ZonedDateTime after) {
        ZonedDateTime now = console.now();
        ZonedDateTime due = now.plus(request.time());
        if (request.kind() == TimedRequest.Kind.AT) {
            LocalTime time = LocalTime.MIDNIGHT.plus(request.time());
            due = after.with(time).isAfter(after)
                    ? after.with(time)
                    : after.plusDays(1).with(time);
        }
        pending.put(
                number, new Pending(request, user, due, timers.after(Duration.between(now, due), () -> fire(number))));
    }

    private void fire(int number) {
        Pending due;
        boolean ended;
        synchronized (this) {
            due = pending.remove(number);
            if (due == null) {
                return;
            }
            ended = due.user().identity().filter(commands.guard()::hasEnded).isPresent();
            if (!ended && due.request().kind() != TimedRequest.Kind.AFTER) {
                schedule(number, due.request(), due.user(), due.due());
            }
        }
        if (ended) {
            log.wto(SecurityMessages.RCL0507
                    .with(due.user().identity().orElseThrow())
                    .detail("timed request " + number + " is deleted"));
        } else {
            log.wto(TMR0010.with(
                    due.user().name(), CommandText.loggable(due.request().command())));
            commands.issue("TIMER", due.user().identity(), due.request().command());
        }
    }
}
