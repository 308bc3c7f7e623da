package rollcall.dispatcher.core;

import static rollcall.dispatcher.message.DispatcherMessages.DIS0020;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0023;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.time.Timers;
import rollcall.dispatcher.trace.TraceTable;
import rollcall.operator.message.MessageSink;
import rollcall.storage.region.Region;
import rollcall.storage.roll.RollSpace;

/** Runs programs on TIBs, sharing few tasks and threads among many. Thread-safe. */
public final class Dispatcher {
    /** What a dispatcher works with. */
    public record Resources(Region region, RollSpace rollSpace, Timers timers, TraceTable trace, MessageSink log) {}

    final Scheduler scheduler;
    final Roller roller;
    final Carriers carriers;
    private final TibTable tibs;
    private final TaskGroups taskGroups;
    private final ThreadGroups threadGroups;
    private final MessageSink log;

    private Dispatcher(DispatcherSpec spec, Resources resources, Function<Dispatcher, Carriers> execution) {
        log = resources.log();
        carriers = execution.apply(this);
        scheduler = new Scheduler(resources.region(), resources.trace(), carriers::activate);
        roller = new Roller(scheduler, resources.rollSpace(), spec.extensionBytes(), resources.trace(), log);
        tibs = new TibTable(spec.tibs(), this);
        threadGroups = new ThreadGroups(scheduler, resources.region(), spec.extensionBytes(), log);
        taskGroups = new TaskGroups(scheduler, spec, log);
        spec.threadGroups().forEach(group -> threadGroups.add(group, log));
        threadGroups.describeThreads();
        spec.taskGroups().forEach(group -> taskGroups.add(group, log));
        log.wto(DIS0020.with());
    }

    /**
     * A dispatcher whose tasks run by themselves.
     *
     * @throws NoticeException if a group cannot be built
     */
    public static Dispatcher running(DispatcherSpec spec, Resources resources) {
        Dispatcher dispatcher = new Dispatcher(spec, resources, TaskThreads::new);
        TimeMonitor monitor = new TimeMonitor(dispatcher, resources.timers(), spec.limits(), resources.log());
        resources.timers().every(TimeMonitor.INTERVAL, monitor::look);
        return dispatcher;
    }

    /** A dispatcher that moves only when its {@link #stepper()} is told to. Programs take no time there, so none is limited. */
    public static Dispatcher stepped(DispatcherSpec spec, Resources resources) {
        return new Dispatcher(spec, resources, Stepper::new);
    }

    public Stepper stepper() {
        return (Stepper) carriers;
    }

    public TibTable tibs() {
        return tibs;
    }

    public TaskGroups taskGroups() {
        return taskGroups;
    }

    public ThreadGroups threadGroups() {
        return threadGroups;
    }

    /**
     * Starts a program on an idle TIB.
     *
     * @throws NoticeException if its groups cannot take it
     */
    public void start(Tib tib, Work work, Placement placement) {
        synchronized (scheduler) {
            if (tib.state != Tib.State.IDLE) {
                throw new IllegalStateException("TID " + tib.tid() + " is " + tib.state);
            }
            Subgroup subgroup = threadGroups.forStart(work.program(), placement);
            TaskGroup taskGroup = taskGroups.forStart(placement.taskGroup());
            subgroup.users++;
            taskGroup.users++;
            scheduler.programsStarted++;
            tib.assignment = new Tib.Assignment(work, taskGroup, subgroup, placement);
            tib.failure = null;
            tib.reason = WaitReason.TURN;
            tib.state = Tib.State.READY;
            tib.forgetWakes();
        }
        scheduler.arrive(tib);
    }

    /** Ends a dispatch as {@link Work#run()} asked. Returns as {@link Scheduler#settle} does. */
    @Nullable
    Task conclude(Tib tib, @Nullable WaitReason reason) {
        return reason != null ? scheduler.settle(tib, reason) : finish(tib, Tib.State.IDLE);
    }

    private @Nullable Task finish(Tib tib, Tib.State state) {
        Tib.Assignment assignment;
        Task task;
        synchronized (scheduler) {
            task = scheduler.finish(tib, state);
            if (task == null) {
                return null;
            }
            assignment = tib.assigned();
            if (state == Tib.State.IDLE) {
                tib.assignment = null;
            }
            threadGroups.programEnded(assignment.subgroup());
            taskGroups.programEnded(assignment.taskGroup());
        }
        if (state == Tib.State.IDLE) {
            assignment.work().ended();
        }
        return task;
    }

    /**
     * Takes task and thread away from a program that is stuck, and leaves its Java thread to its fate. {@link Work#ended()}
     * is not called. Returns false unless the time monitor has seen this dispatch last.
     */
    public boolean force(Tib tib) {
        Task task;
        synchronized (scheduler) {
            task = tib.state == Tib.State.RUNNING && tib.elapsedNanos > 0 ? finish(tib, Tib.State.FORCED) : null;
        }
        if (task != null) {
            carriers.activate(task);
        }
        return task != null;
    }

    /** Says on the console which task groups still have programs. */
    public void reportBusyGroups() {
        synchronized (scheduler) {
            taskGroups.groups.values().stream()
                    .filter(group -> group.users > 0)
                    .forEach(group -> log.wto(DIS0023.with(group.spec.name())));
        }
    }

    /** Deletes every group and ends the Java threads. Returns false if some are stuck in a program and may touch storage. */
    public boolean stop() {
        boolean stopped = carriers.stop();
        synchronized (scheduler) {
            List.copyOf(threadGroups.groups.values()).forEach(group -> threadGroups.quiesce(group, log));
            List.copyOf(taskGroups.groups.values()).forEach(group -> taskGroups.quiesce(group, log));
        }
        return stopped;
    }
}
