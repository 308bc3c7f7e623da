package rollcall.svc.server;

import static java.util.Objects.requireNonNull;
import static rollcall.svc.router.RouterMessages.RCL0101;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rollcall.operator.access.Identity;
import rollcall.operator.console.JobLog;
import rollcall.operator.message.NoticeException;
import rollcall.svc.security.Level;
import rollcall.svc.security.Security;

/**
 * The way to something that a server offers, such as its reports. A handle outlives the server: it is down until a server makes
 * the offer, and again when that server ends. Thread-safe.
 *
 * @param <T> what is offered
 */
public final class ServerHandle<T> {
    private record Offer<T>(ServerTask task, T offered, Runnable beforeRequest) {}

    private final int id;
    private volatile @Nullable Offer<T> offer;
    private volatile @Nullable JobLog lastLog;

    ServerHandle(int id) {
        this.id = id;
    }

    /** Tells the offers of one type apart; often a database id. */
    public int id() {
        return id;
    }

    /**
     * Brings the handle up until the task ends. Returns false if another offer stands.
     *
     * @param beforeRequest runs on the task before each {@linkplain #ask request}
     */
    public synchronized boolean offer(ServerTask task, T offered, Runnable beforeRequest) {
        if (offer != null) {
            return false;
        }
        lastLog = task.log();
        offer = new Offer<>(task, offered, beforeRequest);
        task.offers.add(this);
        return true;
    }

    /** Takes the handle down, if the offer is this task's. */
    public synchronized void withdraw(ServerTask task) {
        Offer<T> present = offer;
        if (present != null && present.task == task) {
            offer = null;
            task.offers.remove(this);
        }
    }

    public boolean isUp() {
        return offer != null;
    }

    /** The log of the server that made the latest offer. The handle must have been up. */
    public JobLog log() {
        return requireNonNull(lastLog, "no server has made this offer");
    }

    /** The offered object, for those of its parts that are thread-safe. Null while the handle is down. */
    public @Nullable T shared() {
        Offer<T> present = offer;
        return present == null ? null : present.offered;
    }

    /** @throws NoticeException unless the user may do what the server's operator commands do */
    public ServerHandle<T> admit(Security security, Identity user) {
        security.require(user, "OPERCMDS", "MVS.MODIFY." + log().name(), Level.UPDATE);
        return this;
    }

    /** Runs a request on the server's task. The result fails with RCL0101 if the server has ended meanwhile. */
    public <R> CompletableFuture<R> ask(Function<T, R> request) {
        Offer<T> present = offer;
        if (present == null) {
            return CompletableFuture.failedFuture(new NoticeException(RCL0101.with(log().name())));
        }
        return present.task.ask(() -> {
            present.beforeRequest.run();
            return request.apply(present.offered);
        });
    }
}
