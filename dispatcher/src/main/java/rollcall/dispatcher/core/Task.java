package rollcall.dispatcher.core;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The right to execute one program. It is not tied to a Java thread: one that has to block hands its task on, and an idle
 * task has none.
 */
public final class Task {
    final TaskGroup group;
    final int number;
    /** The TIB that this task has claimed. */
    @Nullable
    Tib tib;

    boolean idle;
    /** Whether this task is looking for work, so that an arrival need not wake another. */
    boolean searching;

    long uses;
    long waits;

    Task(TaskGroup group, int number) {
        this.group = group;
        this.number = number;
    }

    Tib claimed() {
        return requireNonNull(tib, "the task has claimed no TIB");
    }
}
