package rollcall.nucleus.command;

import static java.util.stream.Collectors.toSet;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.storage.files.LogPosition;
import rollcall.svc.router.Caller;
import rollcall.svc.router.ResponseCode;

/**
 * The calls that wait for the durable position to reach their commit. While one group is being synced on a thread of its own, the
 * nucleus goes on, and the next group gathers. For the nucleus's task.
 */
public final class GroupCommit implements AutoCloseable {
    private record Waiter(Caller caller, long position, Consumer<ResponseCode> answer) {}

    private final DurableStore database;
    private final Optional<Doorbell> doorbell;
    private final ExecutorService writer;

    /** The waiting calls, in the order of their positions. */
    private final Queue<Waiter> waiting = new ArrayDeque<>();

    /** The position for which the other thread is waiting. */
    private volatile @Nullable LogPosition syncing;

    /** @param doorbell wakes the nucleus; empty if the nucleus is stepped, and so must have no other thread */
    public GroupCommit(DurableStore database, String job, Optional<Doorbell> doorbell) {
        this.database = database;
        this.doorbell = doorbell;
        writer = Executors.newSingleThreadExecutor(new DefaultThreadFactory(job + " log", true));
    }

    /** Has a call answered when everything that has been logged so far is on disk. */
    void add(Caller caller, Consumer<ResponseCode> answer) {
        waiting.add(new Waiter(caller, database.position(), answer));
    }

    /** @param users how many sessions there are */
    public void advance(int users) {
        if (syncing != null) {
            return;
        }
        database.poll();

        if (waiting.isEmpty()) {
            return;
        } else if (doorbell.isEmpty() || waiting.size() >= users || database.position() <= database.durablePosition()) {
            // With no other user to serve or nothing to write, the way to another thread and back would only cost time.
            database.sync();
            return;
        }
        LogPosition position = database.requestSync();
        syncing = position;
        writer.execute(() -> {
            try {
                awaitQuietly(position);
            } finally {
                syncing = null;
                doorbell.get().ring();
            }
        });
    }

    private static void awaitQuietly(LogPosition position) {
        try {
            position.awaitDurable();
        } catch (IOException e) {
            // The log keeps the failure, and the next poll meets it on the nucleus's task.
        }
    }

    /** Answers the calls whose commits are on disk. */
    public void durableUpTo(long position) {
        answerUpTo(position, ResponseCode.OK);
    }

    void refuseAll(ResponseCode response) {
        answerUpTo(Long.MAX_VALUE, response);
    }

    private void answerUpTo(long position, ResponseCode response) {
        while (!waiting.isEmpty() && waiting.element().position() <= position) {
            waiting.remove().answer().accept(response);
        }
    }

    Set<Caller> callers() {
        return waiting.stream().map(Waiter::caller).collect(toSet());
    }

    /** Waits for a sync that has begun, and answers its calls. */
    @Override
    public void close() {
        writer.shutdown();
        Optional.ofNullable(syncing).ifPresent(GroupCommit::awaitQuietly);
        database.poll();
    }
}
