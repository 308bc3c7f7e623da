package rollcall.smarts.soak;

import static java.util.stream.Collectors.joining;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import rollcall.dispatcher.core.DispatcherDisplays;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.smarts.system.Core;

/** A soak against a system that runs by itself, in real time. */
public final class Soak implements Motion {
    /** Shorter runs are all warm-up, and say nothing about the heap. */
    private static final Duration SHORTEST_FOR_MEMORY = Duration.ofMinutes(2);

    private static final int LOOKS = 12;
    private static final long HEAP_SLACK = 16 << 20;

    private final Doorbell news = new Doorbell();
    private final List<Long> heaps = new ArrayList<>();

    private Soak() {}

    /** Runs the plan on the system that it has created, and tells of its progress line by line. */
    public static Findings run(Core core, SoakPlan plan, Consumer<String> progress) {
        Soak soak = new Soak();
        SoakRun run = new SoakRun(core, plan, soak);
        for (int look = 1; look <= LOOKS; look++) {
            Duration at = plan.duration().multipliedBy(look).dividedBy(LOOKS);
            run.after(at.toNanos(), () -> progress.accept(soak.look(run, at)));
        }
        Findings findings = run.run();
        if (plan.duration().compareTo(SHORTEST_FOR_MEMORY) >= 0) {
            soak.checkHeap(findings);
        }
        return findings;
    }

    private String look(SoakRun run, Duration at) {
        long heap = liveHeapBytes();
        heaps.add(heap);
        return String.format(
                Locale.ROOT,
                "%7.1f s %,12d answers %,12d rollouts   heap %3d MiB   region %3d MiB   %4d Java threads   %d failed check(s)%s",
                at.toMillis() / 1000.0,
                run.findings.answers(),
                run.core.memory().rollSpace().rollouts(),
                heap >> 20,
                run.core.memory().region().allocatedBytes() >> 20,
                new DispatcherDisplays(run.core.dispatcher()).totals().busyJavaThreads(),
                run.findings.violations().size(),
                run.findings.violations().values().stream()
                        .map(cases -> "; " + cases.get(0))
                        .collect(joining()));
    }

    /** Only a full collection shows what is really kept. */
    static long liveHeapBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** Compares the lowest of the last third with the highest of the second quarter, by when the system has warmed up. */
    private void checkHeap(Findings findings) {
        findings.checked(Invariant.MEMORY);
        long warm = Collections.max(heaps.subList(LOOKS / 4, LOOKS / 2));
        long late = Collections.min(heaps.subList(2 * LOOKS / 3, LOOKS));
        if (late > warm + Math.max(HEAP_SLACK, warm / 10)) {
            findings.violated(Invariant.MEMORY, "it grew from " + (warm >> 20) + " to " + (late >> 20) + " MiB");
        }
    }

    @Override
    public void advance(long nanos) {
        if (nanos > 0) {
            news.await(nanos);
        }
    }

    @Override
    public void interrupt() {
        news.ring();
    }
}
