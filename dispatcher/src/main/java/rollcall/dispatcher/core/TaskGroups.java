package rollcall.dispatcher.core;

import static rollcall.dispatcher.message.DispatcherMessages.DIS0012;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0013;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0014;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0015;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0016;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0017;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0019;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0021;
import static rollcall.dispatcher.message.DispatcherMessages.OPC0093;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import rollcall.operator.message.Message;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;

/** Adds, resizes and deletes task groups, also under load. A refusal is a {@link NoticeException} and changes nothing. */
public final class TaskGroups {
    final Map<String, TaskGroup> groups = new LinkedHashMap<>();
    private final Scheduler scheduler;
    private final DispatcherSpec limits;
    private final MessageSink log;

    TaskGroups(Scheduler scheduler, DispatcherSpec limits, MessageSink log) {
        this.scheduler = scheduler;
        this.limits = limits;
        this.log = log;
    }

    public void add(TaskGroupSpec spec, MessageSink answer) {
        synchronized (scheduler) {
            TaskGroup existing = groups.get(spec.name());
            if (existing != null) {
                throw new NoticeException(DIS0016.with(spec.name(), "08", existing.quiescing ? "20" : "36")
                        .detail("the group exists already"));
            }
            checkRoom(spec.tasks(), DIS0016, spec.name(), answer);
            TaskGroup group = new TaskGroup(spec, limits.tibs());
            group.resize();
            groups.put(spec.name(), group);
            answer.wto(DIS0012.with(spec.name(), spec.tasks(), spec.priority()));
        }
    }

    public void modify(String name, int tasks, OptionalInt priority, MessageSink answer) {
        synchronized (scheduler) {
            TaskGroup group = named(name);
            if (group.quiescing) {
                throw new NoticeException(DIS0017.with(name, "08", "20"));
            }
            checkRoom(tasks - group.spec.tasks(), DIS0017, name, answer);
            group.spec =
                    new TaskGroupSpec(name, tasks, priority.orElse(group.spec.priority()), group.spec.expectedQueue());
            group.resize();
            if (group.hasWork()) {
                scheduler.rouse(group);
            }
            answer.wto(DIS0013.with(name, tasks, group.spec.priority()));
        }
    }

    private void checkRoom(int more, Message refusal, String name, MessageSink answer) {
        int present =
                groups.values().stream().mapToInt(group -> group.spec.tasks()).sum();
        if (present + more > limits.maxTasks()) {
            answer.wto(DIS0019.with("08", "16"));
            throw new NoticeException(refusal.with(name, "08", "52")
                    .detail("that would make " + (present + more) + " tasks, and MAXTASKS is " + limits.maxTasks()));
        }
    }

    /** Deletes the group as soon as its last program has ended. */
    public void delete(String name, MessageSink answer) {
        synchronized (scheduler) {
            TaskGroup group = named(name);
            if (name.equals(Placement.DEFAULT_GROUP) || group.quiescing) {
                throw new NoticeException(
                        DIS0021.with(name, "DELETE", group.quiescing ? "08" : "12", group.quiescing ? "20" : "36")
                                .detail(whyNotDeleted(group.quiescing)));
            }
            quiesce(group, answer);
        }
    }

    static String whyNotDeleted(boolean quiescing) {
        return quiescing ? "it is being deleted already" : "the default group always stays";
    }

    void quiesce(TaskGroup group, MessageSink answer) {
        group.quiescing = true;
        if (group.users > 0) {
            answer.wto(DIS0014.with(group.spec.name(), group.users));
        } else {
            remove(group, answer);
        }
    }

    void programEnded(TaskGroup group) {
        if (group.quiescing && group.users == 0) {
            remove(group, log);
        }
    }

    private void remove(TaskGroup group, MessageSink answer) {
        groups.remove(group.spec.name());
        answer.wto(DIS0015.with(group.spec.name()));
    }

    TaskGroup forStart(String name) {
        TaskGroup group = named(name);
        if (group.quiescing) {
            throw new NoticeException(DIS0021.with(name, "START", "08", "20"));
        }
        return group;
    }

    TaskGroup named(String name) {
        TaskGroup group = groups.get(name);
        if (group == null) {
            throw new NoticeException(OPC0093.with(name));
        }
        return group;
    }
}
