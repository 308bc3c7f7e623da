package rollcall.products.sysplex;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import rollcall.operator.message.NoticeException;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.server.ServerContext;

/** Stands in this member's ID table for the targets of the others, and sends calls there. None is ever sent twice. For the daemon's task. */
final class OutgoingCalls {
    private static final int QUEUE_SIZE = 4096;
    private static final int BATCH = 256;

    private final ServerContext context;
    private final Map<Integer, Proxy> proxies = new HashMap<>();
    /** By the number of their session, which has one call at a time. */
    private final Map<Long, Session> sessions = new HashMap<>();

    private long lastSession;

    /** One user with one target. */
    private static final class Session {
        final long number;

        @Nullable
        Call open;

        Session(long number) {
            this.number = number;
        }
    }

    private final class Proxy implements CommandQueue.Receiver {
        final Member member;
        final CommandQueue queue;
        final Map<Caller, Session> users = new HashMap<>();

        Proxy(int id, Member member) {
            this.member = member;
            queue = context.router()
                    .registerForeign(
                            id,
                            member.name + "." + member.targets.get(id),
                            QUEUE_SIZE,
                            context.task().doorbell());
        }

        @Override
        public void execute(Call call) {
            Session session = users.computeIfAbsent(call.caller(), any -> new Session(++lastSession));
            sessions.put(session.number, session);
            session.open = call;
            member.send(
                    Member.Kind.CALL,
                    body -> CallFrames.putCall(
                            CallFrames.putCaller(body.putLong(session.number), call.caller()), call));
        }

        @Override
        public void depart(Caller caller) {
            Optional.ofNullable(users.remove(caller)).ifPresent(session -> end(session, ResponseCode.BACKED_OUT, true));
        }

        void end(Session session, ResponseCode response, boolean tell) {
            sessions.remove(session.number);
            if (tell) {
                member.send(Member.Kind.DEPART, body -> body.putLong(session.number));
            }
            if (session.open != null) {
                session.open.complete(response, 0, "");
            }
        }
    }

    OutgoingCalls(ServerContext context) {
        this.context = context;
    }

    /** Makes the table have these targets, except where this member has the id itself. */
    void reach(Map<Integer, Member> owners) {
        drop(entry -> owners.get(entry.getKey()) != entry.getValue().member, true);
        owners.forEach((id, member) -> {
            try {
                if (!context.router().isActive(id)) {
                    proxies.put(id, new Proxy(id, member));
                }
            } catch (NoticeException e) {
                // It has been started here this moment, and the next look at the table tells of that.
                context.task().doorbell().ring();
            }
        });
    }

    /** A call that is on its way gets 149, and a user in a transaction gets 9 from whoever has the id next. */
    void forget(Member member) {
        drop(entry -> entry.getValue().member == member, false);
    }

    private void drop(Predicate<Map.Entry<Integer, Proxy>> which, boolean tell) {
        for (Map.Entry<Integer, Proxy> entry :
                proxies.entrySet().stream().filter(which).map(Map.Entry::copyOf).toList()) {
            Proxy proxy = entry.getValue();
            proxies.remove(entry.getKey());
            proxy.queue.close();
            proxy.users.values().forEach(session -> proxy.end(session, ResponseCode.CONNECTION_LOST, tell));
        }
    }

    int doWork() {
        int work = 0;
        for (Proxy proxy : proxies.values()) {
            work += proxy.queue.drain(proxy, BATCH);
        }
        return work;
    }

    void take(Member.Kind kind, ByteBuffer in) {
        Session session = sessions.get(in.getLong());
        Call call = session == null ? null : session.open;
        if (session == null || call == null) {
            return;
        } else if (kind == Member.Kind.SET_ASIDE) {
            call.setAside();
            return;
        }
        session.open = null;
        call.leavesTransactionOpen(in.get() != 0);
        CallFrames.takeAnswer(in, call);
        call.complete();
    }

    int users() {
        return sessions.size();
    }
}
