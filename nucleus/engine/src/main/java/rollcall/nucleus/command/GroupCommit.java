package rollcall.nucleus.command;

import static java.util.stream.Collectors.toSet;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.svc.router.Caller;
import rollcall.svc.router.ResponseCode;

/**
 * The calls that wait for the protection log. While one group is being synced on a thread of its own, the nucleus goes on, and the next
 * group gathers. For the nucleus's task.
 */
public final class GroupCommit implements AutoCloseable {
    /** A call that waits for its commit. */
    record Waiter(Caller caller, Consumer<ResponseCode> answer) {}

    private final DurableStore database;
    private final Optional<Doorbell> doorbell;
    private final ExecutorService writer;
    private final List<Waiter> waiting = new ArrayList<>();
    private int handedOver;

    private volatile boolean writing;

    /** @param doorbell that of the nucleus; empty if it is stepped, and so must have no other thread */
    public GroupCommit(DurableStore database, String job, Optional<Doorbell> doorbell) {
        this.database = database;
        this.doorbell = doorbell;
        writer = Executors.newSingleThreadExecutor(new DefaultThreadFactory(job + " log", true));
    }

    void add(Waiter call) {
        waiting.add(call);
    }

    /** @param users how many sessions there are */
    public void advance(int users) {
        if (writing) {
            return;
        }
        database.endSync();
        if (waiting.isEmpty()) {
            return;
        } else if (doorbell.isEmpty() || waiting.size() >= users || !database.isWritable()) {
            // Nobody else could use the time, and the way to another thread and back would only cost more.
            database.sync();
            return;
        }
        handedOver = waiting.size();
        database.beginSync().ifPresent(sync -> {
            writing = true;
            writer.execute(() -> {
                sync.run();
                writing = false;
                doorbell.get().ring();
            });
        });
    }

    /** Those that were handed over are durable. */
    public void answerEarlier() {
        answer(waiting.subList(0, handedOver), ResponseCode.OK);
    }

    public void answerAll(ResponseCode response) {
        answer(waiting, response);
    }

    private static void answer(List<Waiter> calls, ResponseCode response) {
        calls.forEach(call -> call.answer.accept(response));
        calls.clear();
    }

    Set<Caller> callers() {
        return waiting.stream().map(Waiter::caller).collect(toSet());
    }

    @Override
    public void close() {
        writer.shutdown();
    }
}
