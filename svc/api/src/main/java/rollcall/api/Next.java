package rollcall.api;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What a {@link ReentrantProgram} waits for before its next step. A wait that is asked for in this way holds no Java thread. */
public final class Next {
    private static final Next INPUT = new Next(Optional.empty(), Optional.empty());
    private static final Next END = new Next(Optional.empty(), Optional.empty());

    private static final Next TURN = new Next(Optional.of(Duration.ZERO), Optional.empty());

    private final Optional<Duration> delay;
    private final Optional<Screen> screen;
    private final Optional<Request> request;

    /** Work that the runtime does between two steps. Programs make one through the methods of {@link Next}. */
    public sealed interface Request permits DirectCall, Link, Enq, Write {}

    /** What {@link #link} asks for. */
    public record Link(String program, List<Area> arguments) implements Request {}

    /** What {@link #enq} and {@link #enqShared} ask for. */
    public record Enq(String resource, boolean exclusive) implements Request {}

    /** What {@link #write} asks for. */
    public record Write(String text) implements Request {}

    private Next(Request request) {
        delay = Optional.empty();
        screen = Optional.empty();
        this.request = Optional.of(request);
    }

    private Next(Optional<Duration> delay, Optional<Screen> screen) {
        request = Optional.empty();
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

    /** The answer to a direct call, which the next step gets from {@link Session#answer()}. */
    public static Next call(ControlBlock block, AdabasBuffer... buffers) {
        return new Next(new DirectCall(block, List.of(buffers)));
    }

    /** COLINK: the end of another program, which runs as under {@link Linkage#link}. */
    public static Next link(String program, Area... arguments) {
        return new Next(new Link(program, List.of(arguments)));
    }

    /** ENQ: the resource for this program alone, as from {@link Common#enq}. */
    public static Next enq(String resource) {
        return new Next(new Enq(resource, true));
    }

    /** ENQ: a share of the resource, as from {@link Common#enqShared}. */
    public static Next enqShared(String resource) {
        return new Next(new Enq(resource, false));
    }

    /** WRT: the terminal's taking of these lines. A terminal that is full takes more when its user reads on. */
    public static Next write(String text) {
        return new Next(new Write(text));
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

    /** The call, link, ENQ or output that is waited for. */
    public Optional<Request> request() {
        return request;
    }
}
