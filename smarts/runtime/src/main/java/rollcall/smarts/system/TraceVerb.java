package rollcall.smarts.system;

import static java.util.stream.Collectors.joining;
import static rollcall.dispatcher.message.DispatcherMessages.OPC0067;
import static rollcall.smarts.message.SystemMessages.ZTR0005;
import static rollcall.smarts.message.SystemMessages.ZTR0006;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import rollcall.dispatcher.time.Timers;
import rollcall.dispatcher.trace.TraceClass;
import rollcall.dispatcher.trace.TraceTable;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.console.JobLog;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;
import rollcall.smarts.sysparm.TerminalTable;
import rollcall.svc.server.SpoolFile;
import rollcall.svc.server.SystemDirectory;

/** Shows and switches the trace, and captures it to {@code spool/TRACE} while that option is on. */
final class TraceVerb {
    private static final int SHOWN = 100;
    private static final Duration CAPTURE_INTERVAL = Duration.ofMillis(250);

    private TraceVerb() {}

    static void register(Verbs verbs, TraceTable trace, Timers timers, SystemDirectory directory, JobLog log) {

        SpoolFile file = new SpoolFile(directory, "TRACE");
        verbs.add(
                "TRACE[,class[,ON|OFF] | ,TID=n]",
                "Show the last trace entries, or switch a class",
                (command, response) -> run(trace, command, response));
        timers.every(CAPTURE_INTERVAL, () -> {
            if (trace.isOn(TraceClass.CAPTURE)) {
                Table entries = trace.capture(log);
                if (!entries.rows().isEmpty() && !file.append(entries.lines(), log)) {
                    set(trace, TraceClass.CAPTURE, false, log.name(), log);
                }
            }
        });
    }

    private static void run(TraceTable trace, CommandText command, Response response) {
        List<Value> operands = command.operands(2, "TRACE,class,ON");
        if (command.rest().isEmpty()) {
            response.wto(OPC0067.with("ON: "
                    + Stream.of(TraceClass.values())
                            .filter(trace::isOn)
                            .map(Enum::name)
                            .collect(joining(" "))));
            response.table(OPC0067, trace.display(TraceTable.ALL_TIDS, SHOWN));
        } else if (operands.get(0) instanceof Value.Assignment tid
                && tid.keyword().equals("TID")) {
            int only = tid.value().number(0, TerminalTable.MAX_TIBS, "the TID");
            trace.restrictTo(only);
            response.wto(ZTR0006.with(only, response.issuer()));
        } else if (operands.get(1).text().matches("|ON|OFF")) {
            set(
                    trace,
                    operands.get(0).choice(TraceClass.class, "the class"),
                    !operands.get(1).text().equals("OFF"),
                    response.issuer(),
                    response);
        } else {
            throw new BadValueException("a class is switched ON or OFF");
        }
    }

    private static void set(TraceTable trace, TraceClass traceClass, boolean on, String user, MessageSink answer) {
        trace.set(traceClass, on);
        answer.wto(ZTR0005.with(
                traceClass, traceClass == TraceClass.CAPTURE ? "option" : "class", on ? "ON" : "OFF", user));
    }
}
