package rollcall.dispatcher.core;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rollcall.operator.message.Notice;

/** A program as the dispatcher sees it. */
public interface Work {
    /** Whether the program keeps a Java stack while it waits, and so needs a carrier of its own. */
    boolean isConversational();

    /**
     * Runs on a task, with the TIB's storage in a thread unless {@link Tib#failure()} says otherwise. It may call
     * {@link Tib#suspend}. It must not throw.
     *
     * @return what to wait for before it is called again, or null at its end. It may be called again sooner.
     */
    @Nullable
    WaitReason run();

    /** Called once, without the dispatcher's lock, after the TIB has given back everything. */
    void ended();

    /** The time monitor's verdict on a dispatch that is still running: the program must be stopped. */
    void overranCpuTime(Notice verdict);

    /** The dispatch is lasting a while. If it runs on a virtual thread, that should let others have the processor. */
    void runsLong();

    /** The processor time so far of the process in which the program is running, if that is not this one. Any thread may ask. */
    default Optional<Duration> cpuTimeElsewhere() {
        return Optional.empty();
    }

    /** Whether CPUTIME and REALTIME apply to the program. */
    default boolean isTimed() {
        return true;
    }

    String program();

    String lastOperation();

    /** How deep the program is nested: 1 unless it has linked to another. */
    int level();
}
