package rollcall.smarts.sysparm;

import java.time.Duration;
import java.util.OptionalInt;

/**
 * How programs' Adabas calls are treated.
 *
 * @param limit ADALIMIT: the most calls between two terminal operations; 0 for any number
 * @param callsPerTurn ADACALLS: after so many calls a program lets others run
 * @param patience ADAROLL: how long a call keeps task and thread before the program may be rolled out
 * @param svc ADASVC, if it is given
 */
public record AdabasPolicy(
        PerDatabase<Integer> limit,
        PerDatabase<Integer> callsPerTurn,
        PerDatabase<Duration> patience,
        PerDatabase<OptionalInt> svc) {
    /** The ADASVC that switches the interface off. */
    public static final int SVC_OFF = 13;
}
