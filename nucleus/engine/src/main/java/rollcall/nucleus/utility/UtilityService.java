package rollcall.nucleus.utility;

import static rollcall.nucleus.store.StoreMessages.RCL0227;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.FailureListener;
import rollcall.operator.channel.Connection;
import rollcall.operator.channel.Frame;
import rollcall.operator.display.Table;
import rollcall.operator.message.NoticeException;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerTask;

/** Offers a running nucleus to utilities in other processes. */
public final class UtilityService implements AutoCloseable {
    /** Further utilities wait their turn. Each unload takes one of LMDB's reader slots. */
    private static final int MAX_AT_ONCE = 16;

    private final ServerContext context;
    private final int databaseId;
    private final Set<UtilitySession> sessions = ConcurrentHashMap.newKeySet();

    /** @param onArrival runs on the nucleus's task before a utility's first request */
    public UtilityService(
            ServerContext context,
            int databaseId,
            DurableStore database,
            FileUsers users,
            FailureListener failures,
            Runnable onArrival) {
        this.context = context;
        this.databaseId = databaseId;
        Semaphore turns = new Semaphore(MAX_AT_ONCE, true);
        Set<UtilitySession> active = sessions;
        context.services().offer(Requests.serviceOf(databaseId), connection -> {
            context.task().awaitStart();
            turns.acquire();
            UtilitySession session = new UtilitySession(
                    new Access(databaseId, database, users), context.log().name());
            active.add(session);
            try {
                context.task().submit(onArrival);
                serve(connection, context.task(), session, failures);
            } finally {
                active.remove(session);
                turns.release();
            }
        });
    }

    private static void serve(Connection connection, ServerTask task, UtilitySession session, FailureListener failures)
            throws IOException {
        try {
            while (true) {
                Frame request = connection.receive();
                try {
                    connection.send(Requests.ANSWER, task.call(() -> handle(session, request, failures)));
                } catch (NoticeException e) {
                    connection.send(Requests.REFUSAL, e.notice().toString());
                }
            }
        } finally {
            task.submit(session::close);
        }
    }

    private static ByteBuffer handle(UtilitySession session, Frame request, FailureListener failures) {
        try {
            return session.handle(request.type(), request.body());
        } catch (NoticeException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            failures.contained("A request of a utility", e);
            throw new NoticeException(RCL0227.with());
        }
    }

    /** The running utilities. For the nucleus's task. */
    public Table display() {
        Table table = new Table("UTILITY", "FILE");
        sessions.forEach(session -> session.addTo(table));
        return table;
    }

    @Override
    public void close() {
        context.services().withdraw(Requests.serviceOf(databaseId));
    }
}
