package rollcall.svc.link;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import rollcall.operator.channel.Connection;
import rollcall.operator.channel.ControlChannel;
import rollcall.operator.channel.Service;
import rollcall.storage.pool.BufferPool;
import rollcall.svc.adatcp.FramedCalls;
import rollcall.svc.adatcp.LogonCall;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.router.Router;
import rollcall.svc.security.Security;
import rollcall.svc.security.SessionWatch;

/** Takes the calls of the link library from the control channel to the router. Each connection is one user. */
public final class LinkService implements Service {
    public static final String NAME = "link";

    /** The rest of the channel's connections stay for operators. */
    static final int MAX_SESSIONS = ControlChannel.MAX_CONNECTIONS - 124;

    private static final char ANSWER = 'A';
    private static final Duration LOOK_INTERVAL = Duration.ofMillis(100);

    private final Router router;
    private final BufferPool pool;
    private final Security security;
    private final Semaphore room = new Semaphore(MAX_SESSIONS);

    public LinkService(Router router, BufferPool pool, Security security) {
        this.security = security;
        this.router = router;
        this.pool = pool;
    }

    @Override
    public void serve(Connection connection) throws IOException {
        Caller caller = FramedCalls.callerOf(connection.receive().body());
        if (!room.tryAcquire()) {
            answer(connection, caller, call -> call.complete(ResponseCode.USER_QUEUE_FULL, 0, ""));
            return;
        }
        try (LinkRoutine link = new LinkRoutine(router, pool, caller, new Watchful(connection));
                Session session = new Session(connection, link)) {
            while (true) {
                answer(connection, caller, session::take);
            }
        } catch (CancellationException e) {
            // The program has gone during a call, or its logon has ended. Either is like any other disconnect.
        } finally {
            room.release();
        }
    }

    /** The calls of one connection, which is closed when its user's logon ends. */
    private final class Session implements AutoCloseable {
        private final Connection connection;
        private final LinkRoutine link;
        private SessionWatch watch = SessionWatch.NONE;

        Session(Connection connection, LinkRoutine link) {
            this.connection = connection;
            this.link = link;
        }

        void take(Call call) {
            if (watch.hasEnded()) {
                throw new CancellationException();
            } else if (LogonCall.isOne(call)) {
                LogonCall.answer(call, security.logOn(LogonCall.credentialsOf(call), "LINK"), security);
                watch.close();
                watch = call.caller()
                        .identity()
                        .map(user -> security.watch(user, "LINK", connection::close))
                        .orElse(SessionWatch.NONE);
            } else {
                link.deliver(call);
            }
        }

        @Override
        public void close() {
            watch.close();
        }
    }

    private static void answer(Connection connection, Caller caller, Consumer<Call> route) throws IOException {
        connection.send(ANSWER, FramedCalls.answer(connection.receive().body(), caller, route));
    }

    /** A program that is killed while it waits for one record must not go on holding others. */
    private static final class Watchful extends BlockingHost {
        private final Connection connection;

        Watchful(Connection connection) {
            this.connection = connection;
        }

        @Override
        protected void pause(Call call) {
            LockSupport.parkNanos(call, LOOK_INTERVAL.toNanos());
            if (!call.isDone() && connection.isAbandoned()) {
                throw new CancellationException();
            }
        }
    }
}
