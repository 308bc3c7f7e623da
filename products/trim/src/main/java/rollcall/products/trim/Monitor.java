package rollcall.products.trim;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static rollcall.products.trim.TrimMessages.RCL0803;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.monitor.NucleusExit;
import rollcall.operator.access.FileId;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Location;
import rollcall.operator.message.MessageSink;
import rollcall.products.report.FieldCatalog;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.SpoolFile;

/** What TRIM sees of one nucleus's commands. For the nucleus's task. */
public final class Monitor {
    /** In one answer. */
    static final int MAX_LINES = 500;

    private static final String FIGURES = ";SUM COUNT,IOS,ADADURA;AVG ADADURA;MAX ADADURA;PCT COUNT";

    /** The displays of activity. */
    public enum Activity {
        HUSR("Activity by user", "TPUSERID"),
        HJOB("Activity by job", "JOBNAME"),
        HPGM("Activity by program", "NATLIB,NATPROG"),
        HFNR("Activity by file", "FILE,FILENAME"),
        HCMD("Activity by command", "CMD"),
        HRSP("Activity by response code", "RSP,RSPSUB"),
        HTHD("Activity by thread", "THREAD"),
        HMIN("Activity by minute", "DATE,MINUTE"),
        HHJB("Commands per hour by job", "DATE,HOUR,JOBNAME");

        public final String title;
        private final String keys;

        Activity(String title, String keys) {
            this.title = title;
            this.keys = keys;
        }
    }

    final FieldCatalog<LoggedCommand> fields;
    final NucleusFigures figures;
    final Presum presum;

    private final ServerContext context;
    private final Map<Activity, Tally> activities = new EnumMap<>(Activity.class);
    private Tally longest;
    private Optional<Tally> trace = Optional.empty();
    private boolean tracing;
    private boolean byFrequency;
    private Duration printInterval = Duration.ZERO;
    private Instant printed;

    Monitor(NucleusExit.Site site) {
        context = site.server();
        fields = TrimFields.of(context.clock().getZone());
        figures = new NucleusFigures(site);
        presum = new Presum(site.log(), context.clock());
        for (Activity activity : Activity.values()) {
            boolean timed = activity.keys.startsWith("DATE");
            activities.put(
                    activity,
                    new Tally(
                            fields,
                            activity.title,
                            timed,
                            "REPORT BREAK=N," + (timed ? "ENTRIES=1440,DISPLAYBY=SORTEDDE" : "ENTRIES=10000")
                                    + ";DISPLAY " + activity.keys + FIGURES,
                            List.of()));
        }
        longest = longerThan(fields, new Card(Location.of("TRIM"), "1"));
        printed = context.clock().instant();
    }

    private static Tally longerThan(FieldCatalog<LoggedCommand> fields, Card seconds) {
        return new Tally(
                fields,
                "Commands of %.20s second(s) or more".formatted(seconds.text()),
                false,
                "REPORT ENTRIES=50,DISPLAYBY=SUMFIELD;DISPLAY SEQUENCE,DATE,TIME,JOBNAME,TPUSERID,TERMINAL,NATPROG,CMD,COP1,COP2,FILE,RSP;SUM ADADURA,IOS",
                List.of(new Card(seconds.where(), "ADADURA>=" + seconds.text())));
    }

    void keepLongerThan(Card seconds) {
        longest = longerThan(fields, seconds);
    }

    /** Starts a trace, in the place of any earlier one. */
    void trace(List<Card> rules) {
        trace = Optional.of(new Tally(
                fields,
                "%.100s".formatted("Trace of " + rules.stream().map(Card::text).collect(joining(","))),
                true,
                "REPORT ENTRIES=200,DISPLAYBY=SORTEDDE;DISPLAY SEQUENCE,TIME,JOBNAME,TPUSERID,TERMINAL,NATPROG,CMD,COP1,COP2,FILE,ISN,RSP,RSPSUB,LCMP,LDEC,ADADURA",
                rules));
        tracing = true;
    }

    void stopTrace() {
        tracing = false;
    }

    void sortByFrequency(boolean now) {
        byFrequency = now;
    }

    void printEvery(Duration interval) {
        printInterval = interval;
    }

    String wantedParts() {
        return presum.wantedParts() + (tracing ? trace.orElseThrow().parts() : "");
    }

    void add(LoggedCommand command) {
        activities.values().forEach(tally -> tally.add(command));
        longest.add(command);
        if (tracing) {
            trace.orElseThrow().add(command);
        }
        figures.add(command);
        presum.add(command);
    }

    void tick() {
        figures.tick();
        presum.tick();
        if (!printInterval.isZero() && !context.clock().instant().isBefore(printed.plus(printInterval))) {
            print(context.log());
        }
    }

    void reset() {
        activities.values().forEach(Tally::clear);
        longest.clear();
    }

    List<String> show(Activity activity) {
        return requireNonNull(activities.get(activity)).lines(byFrequency, MAX_LINES);
    }

    List<String> showLongest() {
        return longest.lines(false, MAX_LINES);
    }

    /** A rule on a buffer makes the trace tell of values. */
    Set<FileId> tracedFiles() {
        return trace.map(Tally::files).orElse(Set.of());
    }

    List<String> showTrace() {
        return trace.map(tally -> tally.lines(false, MAX_LINES)).orElse(List.of("No trace has been started"));
    }

    /** The session statistics. */
    void print(MessageSink answer) {
        printed = context.clock().instant();
        List<String> lines = new ArrayList<>(
                List.of("TRIM session statistics of " + context.log().name()));
        Stream.of(
                        Stream.of(
                                figures.session(),
                                List.of("PRESUM records written: " + presum.written()),
                                figures.marks().lines()),
                        Stream.concat(activities.values().stream(), Stream.of(longest))
                                .map(tally -> tally.lines(byFrequency, 1_000_000)))
                .flatMap(parts -> parts)
                .forEach(part -> {
                    lines.addAll(part);
                    lines.add("");
                });
        String name = context.log().name() + ".TRMPRINT";
        if (new SpoolFile(context.directory(), name).append(lines, answer)) {
            answer.wto(RCL0803.with(figures.commands(), presum.written(), name));
        }
    }
}
