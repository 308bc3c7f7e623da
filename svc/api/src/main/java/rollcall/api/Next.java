package rollcall.api;

import java.time.Duration;
import java.util.Optional;

/** What a {@link ReentrantProgram} waits for before its next step. */
public final class Next {
    private static final Next INPUT = new Next(Optional.empty());
    private static final Next END = new Next(Optional.empty());

    private final Optional<Duration> delay;

    private Next(Optional<Duration> delay) {
        this.delay = delay;
    }

    /** A line from the terminal, which the next step gets from {@link Terminal#read()}. */
    public static Next input() {
        return INPUT;
    }

    /** A timed rollout. With zero, the program just goes to the tail of the ready queue. */
    public static Next after(Duration delay) {
        return new Next(Optional.of(delay));
    }

    /** Nothing: the program is over. */
    public static Next end() {
        return END;
    }

    public boolean isEnd() {
        return this == END;
    }

    /** The time of a timed rollout. */
    public Optional<Duration> delay() {
        return delay;
    }
}
