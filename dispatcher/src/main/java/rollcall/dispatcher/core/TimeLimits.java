package rollcall.dispatcher.core;

import java.time.Duration;

/** How long one dispatch may compute, and last. Zero leaves a limit to the wider setting, or in the end switches it off. */
public record TimeLimits(Duration cpu, Duration elapsed) {
    public static final int MAX_SECONDS = 86_400;
    public static final TimeLimits NONE = new TimeLimits(Duration.ZERO, Duration.ZERO);

    TimeLimits or(TimeLimits wider) {
        return new TimeLimits(cpu.isZero() ? wider.cpu : cpu, elapsed.isZero() ? wider.elapsed : elapsed);
    }
}
