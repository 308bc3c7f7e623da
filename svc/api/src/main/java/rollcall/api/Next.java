package rollcall.api;

import java.time.Duration;
import java.util.Optional;

/** What a {@link ReentrantProgram} waits for before its next step. */
public final class Next {
    private static final Next INPUT = new Next(Optional.empty(), Optional.empty());
    private static final Next END = new Next(Optional.empty(), Optional.empty());

    private static final Next TURN = new Next(Optional.of(Duration.ZERO), Optional.empty());

    private final Optional<Duration> delay;
    private final Optional<Screen> screen;

    private Next(Optional<Duration> delay, Optional<Screen> screen) {
        this.delay = delay;
        this.screen = screen;
    }

    /** A line from the terminal, which the next step gets from {@link Terminal#read()}. */
    public static Next input() {
        return INPUT;
    }

    /** The reply to a formatted screen, which the next step gets from {@link Terminal#reply()}. */
    public static Next input(Screen screen) {
        return new Next(Optional.empty(), Optional.of(screen));
    }

    /** A timed rollout. With zero, the program just goes to the tail of the ready queue. */
    public static Next after(Duration delay) {
        return delay.isZero() ? TURN : new Next(Optional.of(delay), Optional.empty());
    }

    /** Nothing: the program is over. */
    public static Next end() {
        return END;
    }

    public boolean isEnd() {
        return this == END;
    }

    /** What is shown during the wait for input. */
    public Optional<Screen> screen() {
        return screen;
    }

    /** The time of a timed rollout. */
    public Optional<Duration> delay() {
        return delay;
    }
}
