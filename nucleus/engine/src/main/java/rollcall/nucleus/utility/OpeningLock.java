package rollcall.nucleus.utility;

import static rollcall.nucleus.store.StoreMessages.RCL0203;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.channel.Connection;
import rollcall.operator.message.NoticeException;
import rollcall.svc.server.ExclusiveLock;
import rollcall.svc.server.SystemDirectory;

/**
 * Lets one process at a time open a database. A nucleus keeps this lock until utilities can reach it, so a utility that comes during a
 * start waits. A nucleus also waits for a utility that has the database already.
 */
public final class OpeningLock implements Closeable {
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final long POLL_MILLIS = 20;

    private final SystemDirectory system;
    private final int databaseId;
    private final ExclusiveLock lock;

    private interface Attempt<T> {
        Optional<T> run() throws IOException;
    }

    private OpeningLock(SystemDirectory system, int databaseId, ExclusiveLock lock) {
        this.system = system;
        this.databaseId = databaseId;
        this.lock = lock;
    }

    /** Waits for the lock. */
    public static OpeningLock take(SystemDirectory system, int databaseId) throws IOException {
        Path file = system.disk().createDirectories(system.database(databaseId)).resolve("opening");
        return new OpeningLock(system, databaseId, retry(databaseId, () -> ExclusiveLock.tryLock(file)));
    }

    /** @param onWait runs once if a utility has the database */
    public DurableStore awaitDatabase(DurableStore.Policy policy, Clock clock, Runnable onWait) throws IOException {
        Attempt<DurableStore> open = () -> DurableStore.open(system.disk(), system.database(databaseId), policy, clock);
        Optional<DurableStore> database = open.run();
        if (database.isPresent()) {
            return database.get();
        }
        Optional<Connection> otherNucleus = Connection.open(system.run(), Requests.serviceOf(databaseId));
        if (otherNucleus.isPresent()) {
            otherNucleus.get().close();
            throw new NoticeException(RCL0203.with(databaseId));
        }
        onWait.run();
        return retry(databaseId, open);
    }

    private static <T> T retry(int databaseId, Attempt<T> attempt) throws IOException {
        for (long polls = PATIENCE.toMillis() / POLL_MILLIS; polls > 0; polls--) {
            Optional<T> result = attempt.run();
            if (result.isPresent()) {
                return result.get();
            }
            try {
                Thread.sleep(POLL_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        throw new NoticeException(RCL0203.with(databaseId));
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
