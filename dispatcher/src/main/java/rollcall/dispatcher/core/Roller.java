package rollcall.dispatcher.core;

import static rollcall.dispatcher.message.DispatcherMessages.ROL0002;
import static rollcall.dispatcher.message.DispatcherMessages.ROL0008;
import static rollcall.dispatcher.message.DispatcherMessages.ROL0009;
import static rollcall.dispatcher.message.DispatcherMessages.ROL0010;
import static rollcall.dispatcher.message.DispatcherMessages.ROL0011;
import static rollcall.dispatcher.message.DispatcherMessages.ROL0012;
import static rollcall.dispatcher.message.DispatcherMessages.ROL0014;

import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.trace.TraceClass;
import rollcall.dispatcher.trace.TraceTable;
import rollcall.operator.message.Message;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.storage.roll.RollInOutcome;
import rollcall.storage.roll.RollOutcome;
import rollcall.storage.roll.RollSpace;

/** Brings the storage of a claimed TIB into its thread, rolling out whoever is there. The copying holds no lock. */
final class Roller {
    private final Scheduler scheduler;
    private final RollSpace space;
    private final int extensionBytes;
    private final TraceTable trace;
    private final MessageSink log;

    Roller(Scheduler scheduler, RollSpace space, int extensionBytes, TraceTable trace, MessageSink log) {
        this.scheduler = scheduler;
        this.space = space;
        this.extensionBytes = extensionBytes;
        this.trace = trace;
        this.log = log;
    }

    /** Brings in the storage of the task's TIB. Returns false if the task has lost its claim and must look for work again. */
    boolean load(Task task) {
        Tib tib = task.claimed();
        ThreadArea thread = tib.thread;
        if (thread == null || thread.occupant == tib) {
            return true;
        }
        if (thread.occupant == null) {
            thread.occupant = tib;
        } else if (!thread.surplus
                && tib.image instanceof RollOutcome.InBuffer image
                && RollSpace.fits(thread.storage, image)) {
            exchange(task, thread, thread.occupant, image);
            return true;
        } else if (!rollOut(task, thread, thread.occupant)) {
            return task.tib != null;
        }
        if (tib.image != null) {
            rolledIn(tib, space.rollIn(tib.image, tib.imageKey(), thread.storage), thread);
        } else {
            format(tib, thread);
        }
        return true;
    }

    private void exchange(Task task, ThreadArea thread, Tib leaver, RollOutcome.InBuffer image) {
        Tib tib = task.claimed();
        Notice fault = faultOf(leaver, thread);
        RollInOutcome outcome =
                space.exchange(thread.storage, leaver.imageKey().advance(), leaver.slot, image, tib.imageKey());
        trace.record(TraceClass.ROLL, leaver.tid(), "ROLLOUT", image.length());
        scheduler.vacated(task, leaver.slot, fault);
        rolledIn(tib, outcome, thread);
    }

    private static @Nullable Notice faultOf(Tib leaver, ThreadArea thread) {
        return leaver.assigned().placement().relocatable() && !thread.storage.isChainIntact()
                ? ROL0008.with(leaver.tid())
                : null;
    }

    /** Rolls out the thread's occupant, and returns whether the thread is now the claimed TIB's. */
    private boolean rollOut(Task task, ThreadArea thread, Tib leaver) {
        RollOutcome outcome = space.rollOut(thread.storage, leaver.imageKey().advance(), leaver.slot);
        if (outcome instanceof RollOutcome.Stored image) {
            trace.record(
                    TraceClass.ROLL,
                    leaver.tid(),
                    image instanceof RollOutcome.InBuffer ? "ROLLOUT" : "SPILL",
                    image.length());
            return scheduler.vacated(task, image, faultOf(leaver, thread));
        }
        Message toLeaver = ROL0010;
        if (outcome instanceof RollOutcome.WriteFailed failed) {
            log.wto(ROL0009.with(leaver.tid(), "roll-out").detail(failed.cause()));
            toLeaver = ROL0014;
        } else {
            log.wto(ROL0002.with(leaver.tid()));
        }
        Tib tib = task.claimed();
        if (tib.image == null) {
            // Better to refuse a program that has not begun than to end one that has.
            scheduler.refused(task, ROL0011.with(tib.tid(), leaver.tid()));
            return false;
        }
        return scheduler.vacated(task, null, toLeaver.with(leaver.tid()));
    }

    private void rolledIn(Tib tib, RollInOutcome outcome, ThreadArea thread) {
        tib.image = null;
        trace.record(TraceClass.ROLL, tib.tid(), "ROLL-IN", thread.number);
        tib.failure = switch (outcome) {
            case RESTORED -> tib.failure;
            case WRONG_IMAGE -> ROL0012.with(tib.tid());
            case DAMAGED -> ROL0009.with(tib.tid(), "roll-in").detail("the image does not match its checksum");
            case UNREADABLE -> ROL0009.with(tib.tid(), "roll-in").detail("the roll data set cannot be read");
        };
    }

    private void format(Tib tib, ThreadArea thread) {
        Placement placement = tib.assigned().placement();
        int region = placement.regionBytes() > 0 ? placement.regionBytes() : thread.subgroup.spec.sizeBytes();
        thread.storage.format(region + extensionBytes);
        if (!placement.relocatable()) {
            scheduler.pin(tib, thread);
        }
    }
}
