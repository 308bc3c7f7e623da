package rollcall.svc.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.storage.pool.BufferPool;
import rollcall.storage.pool.PoolSpec;
import rollcall.storage.region.Region;

class RouterTest {
    private final Region region = new Region(4 << 20);
    private final BufferPool pool =
            new BufferPool(new PoolSpec("ADABAS", List.of(), true, Long.MAX_VALUE), region, notice -> {});
    private final Router router = new Router(System::nanoTime);
    private final List<String> seen = new ArrayList<>();
    private CommandQueue queue = router.register(7, OptionalInt.empty(), "NUC", 1, new Doorbell());
    private Consumer<Call> whileWaiting = call -> drain();

    private final CommandQueue.Receiver target = new CommandQueue.Receiver() {
        @Override
        public void execute(Call call) {
            seen.add(call.block().command());
            byte[] format = call.buffer(AdabasBuffer.FORMAT).content();
            call.buffer(AdabasBuffer.RECORD).fill(format);
            call.leavesTransactionOpen(call.block().command().equals("A1"));
            call.complete(ResponseCode.OK, 0, "");
        }

        @Override
        public void depart(Caller caller) {
            seen.add("gone " + caller.user());
        }
    };

    private void drain() {
        queue.drain(target, 10);
    }

    private LinkRoutine link(String user) {
        return new LinkRoutine(router, pool, new Caller("JOB", user), new LinkRoutine.Host() {
            @Override
            public void await(Call call) {
                whileWaiting.accept(call);
            }

            @Override
            public void backOff() {
                seen.add("full");
                drain();
            }

            @Override
            public RuntimeException invalidCall(String reason) {
                return new IllegalArgumentException(reason);
            }

            @Override
            public RuntimeException noBuffer() {
                return new IllegalStateException();
            }
        });
    }

    private static ControlBlock block(String command) {
        return new ControlBlock().command(command).database(7);
    }

    @AfterEach
    void noBufferIsLeft() {
        assertThat(pool.inUse()).isZero();
        region.close();
    }

    @Test
    void buffersTravelThereAndBack() {
        AdabasBuffer record = AdabasBuffer.record(20);
        assertThat(link("A").call(block("L1"), record, AdabasBuffer.format("AA.")))
                .isZero();
        assertThat(record.text()).isEqualTo("AA.");
    }

    @Test
    void anInactiveTargetGives148EvenToACallInItsQueue() {
        assertThat(link("A").call(block("L1").database(8))).isEqualTo(148);
        whileWaiting = call -> queue.close();
        assertThat(link("A").call(block("L1"))).isEqualTo(148);
    }

    @Test
    void anIdIsActiveOnlyOnce() {
        assertThatThrownBy(() -> router.register(7, OptionalInt.empty(), "OTHER", 1, new Doorbell()))
                .hasMessageContainingAll("SVR0014 Server OTHER", "database id 7 is already active in NUC");
    }

    @Test
    void aRestartInsideATransactionGivesResponse9Once() {
        LinkRoutine link = link("A");
        link.call(block("A1"));
        queue.close();
        assertThat(link.call(block("ET"))).isEqualTo(148);
        queue = router.register(7, OptionalInt.empty(), "NUC", 1, new Doorbell());
        assertThat(link.call(block("ET"))).isEqualTo(9);
        assertThat(link.call(block("ET"))).isZero();
    }

    @Test
    void theCallOfACancelledUserIsNeverExecutedAndAFullQueueOnlyDelays() {
        LinkRoutine cancelled = link("A");
        whileWaiting = call -> {
            throw new CancellationException();
        };
        assertThatThrownBy(() -> cancelled.call(block("A1"))).isInstanceOf(CancellationException.class);
        cancelled.close();
        assertThat(pool.inUse()).as("the target may still be looking at it").isOne();
        whileWaiting = call -> drain();
        assertThat(link("B").call(block("L1"))).isZero();
        assertThat(seen).containsExactly("full", "gone A", "L1");
    }
}
