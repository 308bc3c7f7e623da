package rollcall.smarts.system;

import java.time.Clock;
import org.agrona.concurrent.NanoClock;

/**
 * How a system moves.
 *
 * @param stepped whether nothing moves by itself, so that a simulation steps tasks, servers and timers
 */
public record Execution(NanoClock clock, Clock calendar, boolean stepped) {}
