package rollcall.svc.router;

import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.storage.pool.BufferPool;

/** Takes one user's direct calls to their targets. One Java thread at a time may call; any may close. */
public final class LinkRoutine implements Adabas, AutoCloseable {
    public static final int MAX_BUFFERS = 128;
    public static final int MAX_CALL_BYTES = 16 << 20;
    /** The database that a call with id 0 goes to. */
    public static final int DEFAULT_DATABASE = 1;

    /** The subcode of response 9 for a transaction that was lost with its target. */
    public static final int RESTARTED = 66;

    /** How the caller waits, and what becomes of it if its call cannot be made. Any method may throw to give the call up. */
    public interface Host {
        /** Returns when the call is done. */
        void await(Call call);

        /** The target's queue is full; returns when it is worth trying again. */
        void backOff();

        RuntimeException invalidCall(String reason);

        RuntimeException noBuffer();
    }

    /** The user's session with one target. */
    private static final class Route {
        final CommandQueue queue;
        boolean transactionOpen;

        Route(CommandQueue queue) {
            this.queue = queue;
        }

        void note(Call call) {
            call.caller().answered(call);
            // A target that has ended said nothing of the transaction: the next one to start will. Nor did a guard.
            int response = call.block().response();
            if (response != ResponseCode.NOT_ACTIVE.code()
                    && response != ResponseCode.CONNECTION_LOST.code()
                    && response != ResponseCode.SECURITY_VIOLATION.code()) {
                transactionOpen = call.transactionOpen();
            } else if (response == ResponseCode.CONNECTION_LOST.code()) {
                transactionOpen |= call.transactionOpen();
            }
        }
    }

    private final Router router;
    private final BufferPool pool;
    private final Caller caller;
    private final Host host;

    /** The last call, unless it was given up while its target had it. */
    private @Nullable Call idle;

    private final Int2ObjectHashMap<Route> routes = new Int2ObjectHashMap<>();

    public LinkRoutine(Router router, BufferPool pool, Caller caller, Host host) {
        this.router = router;
        this.pool = pool;
        this.caller = caller;
        this.host = host;
    }

    public static int databaseOf(ControlBlock block) {
        return block.database() == 0 ? DEFAULT_DATABASE : block.database();
    }

    @Override
    public int call(ControlBlock block, AdabasBuffer... buffers) {
        Call call = copyIn(block, buffers);
        boolean queued = false;
        try {
            long began = begin(call);
            Route route = enqueue(call);
            queued = route != null;
            await(route, call);
            call.returnTo(block, buffers);
            end(call, began);
        } finally {
            idle = call.release(queued) ? call : null;
        }
        return block.response();
    }

    /** Copies a call in, for a caller that keeps no stack while it waits. No other call may follow until this one is finished or abandoned. */
    public Pending prepare(ControlBlock block, AdabasBuffer... buffers) {
        return new Pending(block, buffers);
    }

    /** A call between {@link #prepare} and its answer. Any thread may abandon it. */
    public final class Pending {
        private final ControlBlock block;
        private final AdabasBuffer[] buffers;
        private final Call call;
        private final long began;
        private @Nullable Route route;
        private boolean released;

        private Pending(ControlBlock block, AdabasBuffer[] buffers) {
            this.block = block;
            this.buffers = buffers;
            call = copyIn(block, buffers);
            idle = null;
            began = begin(call);
        }

        public Call call() {
            return call;
        }

        /** Queues the call, unless it is queued or answered. Returns false if the target's queue is full. */
        public synchronized boolean offer() {
            if (route != null || released || call.isDone()) {
                return true;
            }
            Route found = route(call);
            if (found != null && !found.queue.offer(call)) {
                return false;
            }
            route = found;
            return true;
        }

        /** Copies the answer of a call that is done into the caller's block and buffers. */
        public synchronized void finish() {
            if (!released) {
                if (route != null) {
                    route.note(call);
                }
                call.returnTo(block, buffers);
                end(call, began);
                abandon();
                idle = call;
            }
        }

        /** Gives the call up. A target that has it still carries it out. */
        public synchronized void abandon() {
            if (!released) {
                released = true;
                call.release(route != null);
            }
        }
    }

    public Caller caller() {
        return caller;
    }

    /** Makes a call of this {@link #caller()} that has come from another process, and so has buffers of its own. */
    public void deliver(Call call) {
        long began = begin(call);
        await(enqueue(call), call);
        end(call, began);
    }

    /** Makes a server's own call, whose binary values have the high byte first, and returns it with its answer. */
    public Call deliver(Consumer<ControlBlock> settings, List<CallBuffer> buffers) {
        ControlBlock block = new ControlBlock();
        settings.accept(block);
        Call call = new Call(caller, block, buffers, ByteOrder.BIG_ENDIAN);
        deliver(call);
        return call;
    }

    private long begin(Call call) {
        if (router.observers().isEmpty()) {
            return 0;
        }
        long now = router.ticks.getAsLong();
        call.observe(now);
        return now;
    }

    /** Queues a call and returns its route; null if the call has been answered instead. */
    private @Nullable Route enqueue(Call call) {
        Route route = route(call);
        while (route != null && !route.queue.offer(call)) {
            host.backOff();
            route = route(call);
        }
        return route;
    }

    private void await(@Nullable Route route, Call call) {
        if (route != null) {
            host.await(call);
            route.note(call);
        }
    }

    private void end(Call call, long began) {
        if (call.isObserved()) {
            long received = router.ticks.getAsLong();
            for (CallObserver observer : router.observers()) {
                observer.answered(call, call.completedAt() - began, received - call.completedAt());
            }
        }
    }

    /** Queues a call for a task that must not wait. Returns false if the target's queue is full; else {@link #finish} must follow when the call is done. */
    public boolean offer(Call call) {
        Route route = route(call);
        return route == null || route.queue.offer(call);
    }

    /** Ends a call that was offered, and returns whether the user has a transaction open with its target. */
    public synchronized boolean finish(Call call) {
        Route route = routes.get(databaseOf(call.block()));
        if (route != null) {
            route.note(call);
        }
        return route != null && route.transactionOpen;
    }

    /** Finds the target, or else answers the call. */
    private synchronized @Nullable Route route(Call call) {
        int id = databaseOf(call.block());
        CommandQueue queue = router.find(id);
        if (queue == null) {
            call.complete(ResponseCode.NOT_ACTIVE, 0, "");
            return null;
        }
        Route known = routes.get(id);
        if (known != null && known.queue == queue) {
            return known;
        }
        Route route = new Route(queue);
        routes.put(id, route);
        // Without this, the rest of a transaction would commit although a restart has undone its beginning.
        if (known != null && known.transactionOpen && call.command() != Command.BT) {
            call.complete(ResponseCode.BACKED_OUT, RESTARTED, "");
            return null;
        }
        return route;
    }

    private Call copyIn(ControlBlock block, AdabasBuffer[] buffers) {
        long bytes = 0;
        for (AdabasBuffer buffer : buffers) {
            bytes += buffer.size();
        }
        if (buffers.length > MAX_BUFFERS || bytes > MAX_CALL_BYTES) {
            throw host.invalidCall("a call may have at most " + MAX_BUFFERS + " buffers and " + (MAX_CALL_BYTES >> 20)
                    + " MiB in all");
        }
        Call call = idle == null ? new Call(caller, pool) : idle;
        if (!call.copy(block, buffers, (int) bytes)) {
            throw host.noBuffer();
        }
        return call;
    }

    /** Whether the user holds records, as of the last answer. */
    public synchronized boolean hasOpenTransaction() {
        return routes.values().stream().anyMatch(route -> route.transactionOpen);
    }

    /** Ends the user's sessions, backing out what is open. It does not wait, yet takes effect before any later call. */
    @Override
    public synchronized void close() {
        caller.leave();
        routes.values().forEach(route -> route.queue.depart(caller));
        routes.clear();
    }
}
