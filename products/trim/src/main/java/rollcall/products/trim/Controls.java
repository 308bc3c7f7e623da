package rollcall.products.trim;

import static java.util.stream.Collectors.joining;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.display.Table;
import rollcall.products.report.CardRule;
import rollcall.products.report.Column;
import rollcall.products.report.Draft;
import rollcall.products.report.FieldCatalog;
import rollcall.products.report.ReportField;
import rollcall.storage.files.Encoder;
import rollcall.svc.router.Call;

/** Dynamic control: calls that are refused or slowed down. BT and CL never are, so a user can always let go. For the nucleus's task. */
final class Controls {
    static final Duration MAX_DELAY = Duration.ofSeconds(60);

    private static final int MAX_CONTROLS = 100;

    /** With no delay, it refuses. */
    private record Control(int number, Duration delay, List<CardRule<Call>> rules, AtomicLong hits) {
        boolean hit(Call call) {
            boolean hit = !call.command().backsOutOrCloses()
                    && rules.stream().allMatch(rule -> rule.parsed().test(call));
            hits.addAndGet(hit ? 1 : 0);
            return hit;
        }
    }

    private final FieldCatalog<Call> fields;
    private final List<Control> controls = new ArrayList<>();
    private int lastNumber;

    Controls(Clock clock) {
        fields = new FieldCatalog<Call>(clock.getZone(), any -> Encoder.micros(clock.instant()), any -> 1)
                .add(ReportField.key(
                        Column.text("JOB", "Job", 8), call -> call.caller().callingJob()))
                .add(ReportField.key(
                        Column.text("USER", "User", 8), call -> call.caller().user()))
                .add(ReportField.key(
                        Column.text("TERMINAL", "Terminal", 8),
                        call -> call.caller().job()))
                .add(ReportField.key(
                        Column.text("PGM", "Program", 8),
                        call -> call.caller().site().program()))
                .add(ReportField.key(Column.number("FILE", "File", 5), call ->
                        (long) call.block().file()))
                .add(ReportField.key(
                        Column.text("CMD", "Cmd", 2), call -> call.block().command()))
                .alias("JOB", "JOBNAME", "CQJOB")
                .alias("USER", "UID", "TPUSERID")
                .alias("FILE", "FNR")
                .alias("PGM", "NATPROG")
                .lacks(
                        "a control decides before the call, by JOB, USER, TERMINAL, PGM, FILE, CMD or the time",
                        "RSP",
                        "RSPSUB",
                        "ISN",
                        "ADADURA",
                        "IOS",
                        "NATAPPL");
    }

    void add(Duration delay, List<Card> rules) {
        if (rules.isEmpty() || controls.size() == MAX_CONTROLS) {
            throw new BadValueException(
                    rules.isEmpty()
                            ? "it needs a rule, such as JOB=name, USER=id, FILE=n or CMD=code"
                            : "there may be " + MAX_CONTROLS + " controls");
        }
        List<CardRule<Call>> parsed =
                rules.stream().map(rule -> Draft.rule(fields, rule)).toList();
        controls.add(new Control(++lastNumber, delay, parsed, new AtomicLong()));
    }

    /** For 0, all. */
    void lift(int number) {
        if (!controls.removeIf(control -> number == 0 || control.number() == number) && number != 0) {
            throw new BadValueException("there is no control " + number);
        }
    }

    /** The longest that applies. */
    Duration delayOf(Call call) {
        Duration delay = Duration.ZERO;
        for (Control control : controls) {
            delay = !control.delay().isZero()
                            && control.hit(call)
                            && control.delay().compareTo(delay) > 0
                    ? control.delay()
                    : delay;
        }
        return delay;
    }

    boolean admits(Call call) {
        return controls.isEmpty()
                || controls.stream().noneMatch(control -> control.delay().isZero() && control.hit(call));
    }

    Table display() {
        Table table = new Table("NO", "ACTION", "CALLS", "RULES");
        controls.forEach(control -> table.add(
                control.number(),
                control.delay().isZero() ? "REFUSE" : "SLOW " + control.delay().toMillis() + " MS",
                control.hits().get(),
                control.rules().stream().map(CardRule::toString).collect(joining(","))));
        return table;
    }
}
