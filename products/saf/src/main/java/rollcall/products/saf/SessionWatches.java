package rollcall.products.saf;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import rollcall.operator.access.Identity;
import rollcall.operator.console.ConsoleMessages;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;
import rollcall.products.racf.Repository;
import rollcall.svc.security.SessionWatch;

/**
 * Ends the sessions whose logons have ended. Any process may change the repository, so a thread looks for a change a few times a second.
 * Thread-safe.
 */
final class SessionWatches implements AutoCloseable {
    private static final long INTERVAL_MILLIS = 200;
    private final Kernel kernel;
    private final MessageSink log;
    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean added = new AtomicBoolean();
    private final ScheduledExecutorService timer = new ScheduledThreadPoolExecutor(
            1, new DefaultThreadFactory("session-watch", true), new ThreadPoolExecutor.DiscardPolicy());
    private final AtomicBoolean started = new AtomicBoolean();
    /** The repository at the last look. For the timer's thread. */
    private Optional<Repository> seen = Optional.empty();

    SessionWatches(Kernel kernel, MessageSink log) {
        this.kernel = kernel;
        this.log = log;
    }

    private final class Watch implements SessionWatch {
        private final Identity user;
        private final String door;
        private final Runnable end;
        private volatile boolean ended;

        Watch(Identity user, String door, Runnable end) {
            this.user = user;
            this.door = door;
            this.end = end;
        }

        @Override
        public boolean hasEnded() {
            if (!ended && kernel.hasEnded(user)) {
                ended = true;
                if (watches.remove(this)) {
                    kernel.reportEnd(user, door, log);
                    end.run();
                }
            }
            return ended;
        }

        @Override
        public void close() {
            watches.remove(this);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    SessionWatch add(Identity user, String door, Runnable end) {
        if (!user.isTied()) {
            return SessionWatch.NONE;
        }
        Watch watch = new Watch(user, door, end);
        watches.add(watch);
        added.set(true);
        if (!started.getAndSet(true)) {
            timer.scheduleWithFixedDelay(this::look, INTERVAL_MILLIS, INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
        }
        return watch;
    }

    private void look() {
        Optional<Repository> current = kernel.stored();
        if (added.getAndSet(false) || !current.equals(seen)) {
            seen = current;
            for (Watch watch : watches) {
                try {
                    watch.hasEnded();
                } catch (RuntimeException e) {
                    log.wto(ConsoleMessages.RCL0005.with(
                            "a session of " + watch.user + " at " + watch.door + " cannot be ended: " + Causes.of(e)));
                }
            }
        }
    }

    @Override
    public void close() {
        timer.shutdown();
    }
}
