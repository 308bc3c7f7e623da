package rollcall.dispatcher.core;

import static rollcall.dispatcher.message.DispatcherMessages.TMR0001;
import static rollcall.dispatcher.message.DispatcherMessages.TMR0003;
import static rollcall.dispatcher.message.DispatcherMessages.TMR0004;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.time.Timers;
import rollcall.operator.message.MessageSink;

/**
 * Enforces CPUTIME and REALTIME by looking at the tasks at intervals, so that a short dispatch pays nothing for it. A
 * dispatch is timed from when it is first seen.
 */
final class TimeMonitor {
    static final Duration INTERVAL = Duration.ofMillis(50);

    private final Dispatcher dispatcher;
    private final Timers timers;
    private final TimeLimits defaults;
    private final MessageSink log;
    private Map<Tib, Sighting> sightings = Map.of();

    /** One dispatch under observation. */
    private static final class Sighting {
        final long dispatch;
        final long since;
        final Tib.Assignment assignment;
        final Thread runner;
        long lastCpuReading = -1;
        long lastReadingElsewhere = -1;
        long cpuNanos;
        long warnings;

        Sighting(Tib tib, Thread runner, long now) {
            dispatch = tib.dispatches;
            assignment = tib.assigned();
            this.runner = runner;
            since = now;
        }

        void measureCpu() {
            long elsewhere =
                    assignment.work().cpuTimeElsewhere().map(Duration::toNanos).orElse(-1L);
            if (elsewhere < 0) {
                measureRunner();
            } else if (lastReadingElsewhere >= 0) {
                cpuNanos += Math.max(0, elsewhere - lastReadingElsewhere);
            }
            lastReadingElsewhere = elsewhere;
        }

        /** The JVM does not account for virtual threads, so those are charged for each look that finds them runnable. */
        @SuppressWarnings("deprecation")
        private void measureRunner() {
            long reading = ManagementFactory.getThreadMXBean().getThreadCpuTime(runner.getId());
            if (reading < 0) {
                cpuNanos += runner.getState() == Thread.State.RUNNABLE ? INTERVAL.toNanos() : 0;
            } else if (lastCpuReading >= 0) {
                cpuNanos += reading - lastCpuReading;
            }
            lastCpuReading = reading;
        }
    }

    TimeMonitor(Dispatcher dispatcher, Timers timers, TimeLimits defaults, MessageSink log) {
        this.dispatcher = dispatcher;
        this.timers = timers;
        this.defaults = defaults;
        this.log = log;
    }

    void look() {
        long now = timers.now();
        Map<Tib, Sighting> current = new LinkedHashMap<>();
        synchronized (dispatcher.scheduler) {
            for (TaskGroup group : dispatcher.taskGroups().groups.values()) {
                group.tasks.forEach(task -> sight(task.tib, now, current));
            }
        }
        sightings = current;
        current.forEach((tib, sighting) -> {
            if (now > sighting.since) {
                checkCpu(sighting);
            }
        });
    }

    private void sight(@Nullable Tib tib, long now, Map<Tib, Sighting> current) {
        Carrier carrier = tib == null ? null : tib.carrier;
        if (tib == null || carrier == null) {
            return;
        }
        Sighting sighting = sightings.get(tib);
        if (sighting == null || sighting.dispatch != tib.dispatches) {
            sighting = new Sighting(tib, carrier.thread(), now);
        }
        current.put(tib, sighting);
        tib.elapsedNanos = now - sighting.since;
        checkElapsed(tib, sighting);
    }

    private void checkElapsed(Tib tib, Sighting sighting) {
        long limit = sighting.assignment.work().isTimed()
                ? limitsOf(sighting).elapsed().toNanos()
                : 0;
        if (limit == 0 || tib.elapsedNanos / limit <= sighting.warnings) {
            return;
        }
        Subgroup subgroup = sighting.assignment.subgroup();
        String program = sighting.assignment.work().program();
        long excess = TimeUnit.NANOSECONDS.toSeconds(tib.elapsedNanos - limit);
        log.wto(
                tib.overdue
                        ? TMR0003.with(program, excess, tib.tid(), subgroup.group.name, subgroup.spec.name())
                        : TMR0004.with(program, tib.tid(), subgroup.group.name, subgroup.spec.name()));
        tib.overdue = true;
        sighting.warnings = tib.elapsedNanos / limit;
    }

    private void checkCpu(Sighting sighting) {
        Work work = sighting.assignment.work();
        long limit = limitsOf(sighting).cpu().toNanos();
        sighting.measureCpu();
        if (limit > 0 && sighting.cpuNanos > limit && work.isTimed()) {
            work.overranCpuTime(TMR0001.with(work.program()));
        } else {
            work.runsLong();
        }
    }

    private TimeLimits limitsOf(Sighting sighting) {
        return sighting.assignment.subgroup().spec.limits().or(defaults);
    }
}
