package rollcall.nucleus.session;

import java.time.Duration;

/**
 * What ADARUN allows.
 *
 * @param users NU
 * @param holds NH
 * @param holdsPerUser NISNHQ
 * @param commandIds NQCID
 * @param longCommands NT
 */
public record Limits(
        int users,
        int holds,
        int holdsPerUser,
        int commandIds,
        int longCommands,
        Times times,
        boolean openRequired,
        boolean readOnly) {
    /** TT, TNAA, TNAE and TNAX; then MXTT and MXTNA, which bound what an OP may ask for. */
    public record Times(
            Duration transaction,
            Duration idleReader,
            Duration idleUpdater,
            Duration idleExclusive,
            Duration mostTransaction,
            Duration mostIdle) {}
}
