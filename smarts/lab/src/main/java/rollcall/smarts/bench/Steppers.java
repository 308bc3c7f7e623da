package rollcall.smarts.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import rollcall.smarts.loader.ProgramJar;
import rollcall.smarts.system.AddressSpace;
import rollcall.smarts.system.Core;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.svc.server.SystemDirectory;

/** A system whose terminals all run one of the {@link StepPrograms}, on 16 threads and a task for each processor. */
public final class Steppers implements Contender.Round {
    static final int TASKS = Math.min(8, Runtime.getRuntime().availableProcessors());

    private final AddressSpace system;
    private final List<ScriptedTerminal> terminals;
    private long count;

    public Steppers(Stage stage, String program, int users) throws IOException, TimeoutException {
        SystemDirectory directory = stage.create(
                "REGION=8G\nTIBTAB=DYN%d\nTASK-GROUP=(DEFAULT,%d)\nTHREAD-GROUP=(DEFAULT,(SMALL,64,16))\nROLL-BUFFERPOOL=(%d,%d,0,DS)\nRESIDENTPAGE=%s\n"
                        .formatted(users + 16, TASKS, StepPrograms.LIVE_BYTES + 64, users + 16, program));
        ProgramJar.write(directory.loadlib().resolve("steps.jar"), List.of(StepPrograms.class));
        system = stage.start(directory);
        terminals = IntStream.range(0, users)
                .mapToObj(user -> new ScriptedTerminal(system.core().terminals(), "", "BENCH"))
                .toList();
        take("*" + program + " ", 2, new Histogram(2));
    }

    /** So many that the terminal's part, once in a round, is small. */
    static int stepsFor(Duration about, int users) {
        return (int) Math.max(2, Math.min(about.toMillis() / 10, about.toMillis() * 2000 / users));
    }

    @Override
    public Contender.Timing run(Duration about, Histogram latencies) throws TimeoutException {
        return take("", stepsFor(about, terminals.size()), latencies);
    }

    public Core core() {
        return system.core();
    }

    /** Has each user take so many steps. */
    public long take(int steps) throws TimeoutException {
        return take("", steps, new Histogram(2)).operations();
    }

    private Contender.Timing take(String prefix, int steps, Histogram latencies) throws TimeoutException {
        long rollouts = system.core().memory().rollSpace().rollouts();
        long start = System.nanoTime();
        String line = prefix + steps;
        terminals.forEach(terminal -> terminal.enter(line));
        List<ScriptedTerminal.Answer> answers = new ArrayList<>();
        // The last to begin is the last to end, so this thread sleeps until then.
        for (int user = terminals.size() - 1; user >= 0; user--) {
            answers.add(terminals.get(user).answer());
        }
        long nanos = System.nanoTime() - start;
        count += steps;
        for (ScriptedTerminal.Answer answer : answers) {
            Contender.check(answer.text().startsWith(count + " "), answer.text());
            latencies.recordValue(Long.parseLong(answer.text().split(" ", 2)[1]));
        }
        // A user who finds their bytes still in a thread has had a cheap step, which does not count.
        return new Contender.Timing(
                Math.min(
                        (long) steps * terminals.size(),
                        system.core().memory().rollSpace().rollouts() - rollouts),
                nanos);
    }
}
