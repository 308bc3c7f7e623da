package rollcall.products.sysplex;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.server.ServerContext;

/** Makes the calls of other members' users, each through a link routine that stands for them here. For the daemon's task. */
final class IncomingCalls {
    private record SessionId(Member member, long number) {}

    private record Open(SessionId id, LinkRoutine link, Call call) {}

    private final ServerContext context;
    private final Map<SessionId, LinkRoutine> links = new HashMap<>();
    private final Map<SessionId, Open> open = new HashMap<>();
    /** Those whose target's queue was full, in order. */
    private final Queue<Open> waiting = new ArrayDeque<>();
    /** Filled by the targets' tasks. */
    private final Queue<Open> progressed = new ConcurrentLinkedQueue<>();

    IncomingCalls(ServerContext context) {
        this.context = context;
    }

    void take(Member member, ByteBuffer in) {
        SessionId id = new SessionId(member, in.getLong());
        Caller caller =
                CallFrames.caller(in, member.secure || !context.security().isOn(), context.security());
        LinkRoutine link = links.computeIfAbsent(
                id, any -> new LinkRoutine(context.router(), context.adabasPool(), caller, new BlockingHost()));
        Open next = new Open(id, link, CallFrames.call(in, link.caller()));
        open.put(id, next);
        next.call.onProgress(() -> {
            progressed.add(next);
            context.task().doorbell().ring();
        });
        if (!offer(next)) {
            waiting.add(next);
            context.timers().after(Duration.ofMillis(1), context.task().doorbell()::ring);
        }
    }

    /** A call is not passed on to a third member. */
    private boolean offer(Open next) {
        if (context.router().isForeign(LinkRoutine.databaseOf(next.call.block()))) {
            next.call.complete(ResponseCode.NOT_ACTIVE, 0, "");
            return true;
        }
        return !next.equals(open.get(next.id)) || next.link.offer(next.call);
    }

    int doWork() {
        int work = 0;
        if (!waiting.isEmpty()) {
            waiting.removeIf(this::offer);
            context.timers().after(Duration.ofMillis(1), context.task().doorbell()::ring);
        }
        for (Open next = progressed.poll(); next != null; next = progressed.poll(), work++) {
            if (next.equals(open.get(next.id))) {
                report(next);
            }
        }
        return work;
    }

    private void report(Open next) {
        if (!next.call.isDone()) {
            next.id.member.send(Member.Kind.SET_ASIDE, body -> body.putLong(next.id.number));
            return;
        }
        open.remove(next.id);
        boolean inTransaction = next.link.finish(next.call);
        next.id.member.send(
                Member.Kind.ANSWER,
                body -> CallFrames.putAnswer(body.putLong(next.id.number).putFlag(inTransaction), next.call));
    }

    /** Backs out what the user has open. */
    void depart(Member member, long number) {
        SessionId id = new SessionId(member, number);
        open.remove(id);
        Optional.ofNullable(links.remove(id)).ifPresent(LinkRoutine::close);
    }

    void forget(Member member) {
        links.keySet().stream().filter(id -> id.member == member).toList().forEach(id -> depart(member, id.number));
    }

    int users() {
        return links.size();
    }
}
