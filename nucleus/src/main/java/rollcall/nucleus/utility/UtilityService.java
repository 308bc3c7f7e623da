package rollcall.nucleus.utility;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.function.IntPredicate;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.channel.Connection;
import rollcall.operator.channel.Frame;
import rollcall.operator.message.NoticeException;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerTask;

/** Offers a running nucleus to utilities in other processes. */
public final class UtilityService {
    /** Further utilities wait their turn. Each unload takes one of LMDB's reader slots. */
    private static final int MAX_AT_ONCE = 16;

    private UtilityService() {}

    public static void offer(ServerContext context, int databaseId, DurableStore database, IntPredicate hasHolds) {
        Semaphore turns = new Semaphore(MAX_AT_ONCE, true);
        context.services().offer(Requests.serviceOf(databaseId), connection -> {
            turns.acquire();
            try {
                serve(connection, context.task(), new UtilitySession(databaseId, database, hasHolds));
            } finally {
                turns.release();
            }
        });
    }

    public static void withdraw(ServerContext context, int databaseId) {
        context.services().withdraw(Requests.serviceOf(databaseId));
    }

    private static void serve(Connection connection, ServerTask task, UtilitySession session) throws IOException {
        try {
            while (true) {
                Frame request = connection.receive();
                try {
                    connection.send(Requests.ANSWER, task.call(() -> session.handle(request.type(), request.body())));
                } catch (NoticeException e) {
                    connection.send(Requests.REFUSAL, e.notice().toString());
                }
            }
        } finally {
            task.submit(session::close);
        }
    }
}
