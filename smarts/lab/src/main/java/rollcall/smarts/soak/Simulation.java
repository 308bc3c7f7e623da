package rollcall.smarts.soak;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import rollcall.dispatcher.core.Stepper;
import rollcall.dispatcher.core.Task;
import rollcall.dispatcher.core.Tib;
import rollcall.smarts.system.Core;
import rollcall.smarts.system.SteppedSystem;
import rollcall.svc.server.ServerTask;
import rollcall.svc.server.SystemDirectory;

/**
 * A soak in which the seed decides everything: which task or server makes the next move, and how long that takes on a
 * virtual clock. The dispatcher, the programs and the nucleus are the real ones.
 */
public final class Simulation implements Motion {
    private static final int LONGEST_MOVE_NANOS = 40_000;

    /** Lets a test break the system, to show that the checks notice. */
    interface Saboteur {
        /** Called before a task moves; the move is left out unless this returns true. */
        boolean lets(Core core, Task task);
    }

    private final AtomicLong clock;
    private final Core core;
    private final Random random;
    private final Saboteur saboteur;
    private final List<String> sharedThreads = new ArrayList<>();

    private Simulation(AtomicLong clock, Core core, long seed, Saboteur saboteur) {
        this.clock = clock;
        this.core = core;
        this.saboteur = saboteur;
        random = new Random(~seed);
    }

    /** Creates a system in an empty directory, and runs the plan on it. */
    public static Findings run(SystemDirectory directory, SoakPlan plan) throws IOException {
        return run(directory, plan, (core, task) -> true);
    }

    static Findings run(SystemDirectory directory, SoakPlan plan, Saboteur saboteur) throws IOException {
        plan.createSystem(directory);
        AtomicLong clock = new AtomicLong();
        try (SteppedSystem system = new SteppedSystem(directory, List.of(), clock::get)) {
            Simulation simulation = new Simulation(clock, system.core(), plan.seed(), saboteur);
            Findings findings = new SoakRun(system.core(), plan, simulation).run();
            simulation.sharedThreads.forEach(how -> findings.violated(Invariant.THREADS, how));
            return findings;
        }
    }

    @Override
    public void advance(long nanos) {
        long untilAlarm = core.timers().fireDue();
        boolean moved = random.nextInt(4) == 0 ? moveServers() || moveTask() : moveTask() || moveServers();
        clock.addAndGet(moved ? 1 + random.nextInt(LONGEST_MOVE_NANOS) : Math.max(1, Math.min(nanos, untilAlarm)));
    }

    private boolean moveTask() {
        Stepper stepper = core.dispatcher().stepper();
        List<Task> tasks = stepper.activeTasks().stream()
                .filter(task -> saboteur.lets(core, task))
                .toList();
        if (tasks.isEmpty()) {
            return false;
        }
        stepper.step(tasks.get(random.nextInt(tasks.size())));
        Set<Integer> dispatched = new HashSet<>();
        for (Task task : stepper.activeTasks()) {
            int thread = stepper.tibOf(task).map(Tib::threadNumber).orElse(0);
            if (thread != 0 && !dispatched.add(thread)) {
                sharedThreads.add("two tasks have thread " + thread);
            }
        }
        return true;
    }

    private boolean moveServers() {
        return core.servers().active().stream().mapToInt(ServerTask::cycle).sum() > 0;
    }

    @Override
    public void interrupt() {}
}
