package rollcall.dispatcher.core;

import static rollcall.dispatcher.message.DispatcherMessages.DIS0001;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0002;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0003;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0004;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0005;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0006;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0007;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0008;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0009;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0010;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0022;
import static rollcall.dispatcher.message.DispatcherMessages.OPC0094;
import static rollcall.dispatcher.message.DispatcherMessages.STG0004;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import rollcall.operator.message.Message;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;
import rollcall.storage.region.Extent;
import rollcall.storage.region.Region;
import rollcall.storage.region.Residence;
import rollcall.storage.thread.ThreadStorage;

/** Adds, reshapes and deletes thread groups, also under load. A refusal is a {@link NoticeException} and changes nothing. */
public final class ThreadGroups {
    final Map<String, ThreadAreaGroup> groups = new LinkedHashMap<>();
    private final Scheduler scheduler;
    private final Region region;
    private final int extensionBytes;
    private final MessageSink log;
    private int lastThreadNumber;

    ThreadGroups(Scheduler scheduler, Region region, int extensionBytes, MessageSink log) {
        this.scheduler = scheduler;
        this.region = region;
        this.extensionBytes = extensionBytes;
        this.log = log;
    }

    public void add(ThreadGroupSpec spec, MessageSink answer) {
        synchronized (scheduler) {
            ThreadAreaGroup existing = groups.get(spec.name());
            if (existing != null) {
                throw new NoticeException(DIS0005.with(spec.name(), "08", existing.quiescing ? "20" : "36")
                        .detail("the group exists already"));
            }
            ThreadAreaGroup group = new ThreadAreaGroup(spec.name());
            reshape(group, spec, DIS0005);
            groups.put(spec.name(), group);
            describe(DIS0001, spec, answer);
        }
    }

    /** Gives the group exactly these subgroups. One that is left out, or changes its size, stays until its programs end. */
    public void modify(ThreadGroupSpec spec, MessageSink answer) {
        synchronized (scheduler) {
            ThreadAreaGroup group = named(spec.name());
            if (group.quiescing) {
                throw new NoticeException(DIS0006.with(spec.name(), "08", "20"));
            }
            reshape(group, spec, DIS0006);
            describe(DIS0002, spec, answer);
        }
    }

    private void reshape(ThreadAreaGroup group, ThreadGroupSpec spec, Message refusal) {
        Deque<Extent> extents = reserve(group, spec, refusal);
        List<Subgroup> kept = new ArrayList<>();
        for (SubgroupSpec wanted : spec.subgroups()) {
            Subgroup subgroup = group.matching(wanted).orElseGet(() -> new Subgroup(group, wanted));
            subgroup.spec = wanted;
            kept.add(subgroup);
            while (subgroup.threads.size() < wanted.count()) {
                Extent extent = extents.remove();
                ThreadStorage storage = new ThreadStorage(region.view(extent.address(), blockBytes(wanted)));
                ThreadArea thread = new ThreadArea(subgroup, ++lastThreadNumber, extent, storage);
                subgroup.threads.add(thread);
                scheduler.release(thread, null);
            }
            retireEmptySurplus(subgroup);
        }
        group.subgroups.removeAll(kept);
        group.subgroups.forEach(subgroup -> subgroup.quiescing = true);
        group.subgroups.addAll(0, kept);
        dropUnused(group);
    }

    /** Takes the storage of all new threads first, so that a shortage changes nothing. */
    private Deque<Extent> reserve(ThreadAreaGroup group, ThreadGroupSpec spec, Message refusal) {
        Deque<Extent> extents = new ArrayDeque<>();
        for (SubgroupSpec wanted : spec.subgroups()) {
            int present = group.matching(wanted)
                    .map(subgroup -> subgroup.threads.size())
                    .orElse(0);
            for (int i = present; i < wanted.count(); i++) {
                Optional<Extent> extent = region.allocate(blockBytes(wanted), Residence.ANY);
                if (extent.isEmpty()) {
                    extents.forEach(region::release);
                    throw new NoticeException(refusal.with(spec.name(), "08", "40")
                            .detail("the region has no room for the threads of " + wanted.name() + "; raise REGION"));
                }
                extents.add(extent.get());
            }
        }
        return extents;
    }

    private int blockBytes(SubgroupSpec spec) {
        return ThreadStorage.HEADER_BYTES + spec.sizeBytes() + extensionBytes;
    }

    private void retireEmptySurplus(Subgroup subgroup) {
        for (int i = subgroup.threads.size() - 1; i >= 0; i--) {
            ThreadArea thread = subgroup.threads.get(i);
            if (!thread.taken && thread.occupant == null && subgroup.isSurplus(thread)) {
                subgroup.take(thread);
                scheduler.retire(thread);
            }
        }
    }

    private void dropUnused(ThreadAreaGroup group) {
        for (Subgroup subgroup : List.copyOf(group.subgroups)) {
            if (subgroup.quiescing && subgroup.users == 0) {
                List.copyOf(subgroup.threads).forEach(scheduler::retire);
                group.subgroups.remove(subgroup);
            }
        }
    }

    private void describe(Message message, ThreadGroupSpec spec, MessageSink answer) {
        answer.wto(message.with(spec.name()));
        for (SubgroupSpec subgroup : spec.subgroups()) {
            answer.wto(DIS0007.with(
                    subgroup.name(), kilobytes(subgroup.sizeBytes()), kilobytes(extensionBytes), subgroup.count()));
        }
    }

    void describeThreads() {
        threads()
                .forEach(thread -> log.wto(STG0004.with(
                        thread.number, kilobytes(thread.subgroup.spec.sizeBytes()), kilobytes(extensionBytes), 8)));
    }

    static String kilobytes(int bytes) {
        return (bytes >> 10) + "K";
    }

    /** Deletes the group as soon as its last program has ended. */
    public void delete(String name, MessageSink answer) {
        synchronized (scheduler) {
            ThreadAreaGroup group = named(name);
            if (name.equals(Placement.DEFAULT_GROUP) || group.quiescing) {
                throw new NoticeException(
                        DIS0022.with(name, "DELETE", group.quiescing ? "08" : "12", group.quiescing ? "20" : "36")
                                .detail(TaskGroups.whyNotDeleted(group.quiescing)));
            }
            quiesce(group, answer);
        }
    }

    void quiesce(ThreadAreaGroup group, MessageSink answer) {
        group.quiescing = true;
        group.subgroups.forEach(subgroup -> subgroup.quiescing = true);
        if (group.users() > 0) {
            answer.wto(DIS0003.with(group.name, group.users()));
        }
        tidy(group, answer);
    }

    void programEnded(Subgroup subgroup) {
        if (subgroup.threads.size() > subgroup.spec.count()) {
            retireEmptySurplus(subgroup);
        }
        if (subgroup.quiescing) {
            tidy(subgroup.group, log);
        }
    }

    private void tidy(ThreadAreaGroup group, MessageSink answer) {
        dropUnused(group);
        if (group.subgroups.isEmpty()) {
            groups.remove(group.name);
            answer.wto(DIS0004.with(group.name));
        }
    }

    Subgroup forStart(String program, Placement placement) {
        ThreadAreaGroup group = groups.get(placement.threadGroup());
        if (group == null || group.quiescing) {
            throw new NoticeException((group == null ? DIS0008 : DIS0009).with(program, placement.threadGroup()));
        }
        return group.smallestFor(placement.regionBytes()).orElseThrow(() -> new NoticeException(DIS0010.with(program)));
    }

    ThreadAreaGroup named(String name) {
        ThreadAreaGroup group = groups.get(name);
        if (group == null) {
            throw new NoticeException(OPC0094.with(name));
        }
        return group;
    }

    Stream<Subgroup> subgroups() {
        return groups.values().stream().flatMap(group -> group.subgroups.stream());
    }

    Stream<ThreadArea> threads() {
        return subgroups().flatMap(subgroup -> subgroup.threads.stream());
    }
}
