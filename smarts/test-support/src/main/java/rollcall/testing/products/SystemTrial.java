package rollcall.testing.products;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import rollcall.svc.server.SystemDirectory;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;
import rollcall.testing.system.TestSystem;

/**
 * A try of a power cut on a whole system, which is a copy of a prepared one. Its threads run freely, so a seed fixes the number of the
 * operation that fails, but not which operation that is. With an odd seed, one write or sync fails before the cut.
 */
public abstract class SystemTrial implements PowerCuts.Trial {
    private static final String DISK_FULL = "No space left on device";

    protected final TestSystem system = new TestSystem();
    protected final Path root;
    protected final long seed;
    private final int operations;

    /** @param operations about how many the work takes */
    protected SystemTrial(Path prepared, Path directory, long seed, int operations) throws IOException {
        root = directory.resolve("system");
        this.seed = seed;
        this.operations = operations;
        try (Stream<Path> files = Files.walk(prepared)) {
            for (Path file : files.toList()) {
                Files.copy(file, root.resolve(prepared.relativize(file)));
            }
        }
    }

    /** Uses the system while it is up. It may throw once the disk has failed. */
    protected abstract void use(SimulatedDisk disk) throws Exception;

    /** Checks the system when it is up again. */
    protected abstract void checkRestarted() throws Exception;

    @Override
    public final void work(SimulatedDisk disk) throws Exception {
        long failAt = seed % 2 == 1 ? new SplittableRandom(seed).nextInt(operations) : Long.MAX_VALUE;
        if (seed % 2 == 1) {
            disk.failOnceAfter(failAt);
        }
        system.directory = new SystemDirectory(root, disk);
        FutureTask<Boolean> user = new FutureTask<>(() -> {
            use(disk);
            return true;
        });
        Thread thread = new Thread(user, "the user of a trial");
        try {
            if (system.open().initialize(List.of()).isPresent()) {
                throw new IOException("the system has not started");
            }
            thread.start();
            // A call may wait for the disk to come back, until the system is ended.
            awaitQuickly(() -> user.isDone() || disk.isCut());
            if (!disk.isCut() && user.get() && seed % 4 == 0) {
                system.space.requestEnd(false);
                system.space.returnCode().get(1, TimeUnit.MINUTES);
            }
        } catch (Exception e) {
            if (!disk.isCut() && disk.operations() <= failAt) {
                throw new AssertionError(system.console(), e);
            }
        } finally {
            disk.cutPower();
            if (thread.getState() != Thread.State.NEW) {
                beforeEnd();
            }
            system.end();
            thread.join();
        }
    }

    /** The power is cut by now. Cancels what would hold up the end of the system. */
    protected void beforeEnd() throws InterruptedException {}

    private static void awaitQuickly(Callable<Boolean> condition) {
        await().dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(2))
                .atMost(Duration.ofMinutes(1))
                .until(condition);
    }

    /** Waits until something is done, or the disk has stood in its way. */
    protected void awaitOrTrouble(SimulatedDisk disk, Callable<Boolean> done) {
        awaitQuickly(() -> disk.isCut() || system.console().contains(DISK_FULL) || done.call());
    }

    @Override
    public final void check(SimulatedDisk disk) throws Exception {
        system.directory = new SystemDirectory(root, disk);
        try {
            system.start();
            checkRestarted();
        } finally {
            system.end();
        }
    }
}
