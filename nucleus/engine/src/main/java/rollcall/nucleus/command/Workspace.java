package rollcall.nucleus.command;

import java.time.Clock;
import java.util.function.LongSupplier;
import rollcall.nucleus.audit.Auditing;
import rollcall.nucleus.fdt.Platform;
import rollcall.nucleus.hyper.Hyperexits;
import rollcall.nucleus.log.CommandLog;
import rollcall.nucleus.session.FileLocks;
import rollcall.nucleus.session.HoldQueue;
import rollcall.nucleus.session.Limits;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.transaction.DurableStore;

/**
 * The database and the tables on which commands work.
 *
 * @param ticks nanoseconds, for durations
 */
public record Workspace(
        DurableStore database,
        UserQueue users,
        HoldQueue holds,
        FileLocks locks,
        CommandLog log,
        Auditing auditing,
        Platform platform,
        Hyperexits hyperexits,
        Clock clock,
        LongSupplier ticks) {
    public static Workspace of(
            DurableStore database,
            Limits limits,
            CommandLog log,
            Auditing auditing,
            Platform platform,
            Hyperexits hyperexits,
            Clock clock,
            LongSupplier ticks) {
        HoldQueue holds = new HoldQueue(limits, ticks);
        FileLocks locks = new FileLocks();
        return new Workspace(
                database,
                new UserQueue(limits, database, holds, locks, ticks),
                holds,
                locks,
                log,
                auditing,
                platform,
                hyperexits,
                clock,
                ticks);
    }
}
