package rollcall.jmh;

import java.io.IOException;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.smarts.bench.Stage;
import rollcall.smarts.bench.Steppers;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.ResponseCode;

/** An operation is one dispatch with its rollout and roll-in, or one call through the router to a target that only answers. */
@Fork(
        value = 1,
        jvmArgsAppend = {
            "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED"
        })
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 4, time = 2)
@State(Scope.Benchmark)
public class SteadyPaths {
    private static final int USERS = 100;
    private static final int STEPS = 10_000;
    private static final int TARGET = 7;

    private final Stage stage = new Stage();
    private final ControlBlock block = new ControlBlock().command("L1").database(TARGET);
    private final AdabasBuffer[] buffers = {AdabasBuffer.format("AA."), AdabasBuffer.record(Echo.RECORD.length)};
    private final Steppers users;
    private final LinkRoutine link;
    private final Thread target;

    private static final class Echo implements CommandQueue.Receiver {
        static final byte[] RECORD = new byte[256];

        @Override
        public void execute(Call call) {
            call.buffer(AdabasBuffer.RECORD).fill(RECORD);
            call.complete(ResponseCode.OK, 0, "");
        }

        @Override
        public void depart(Caller caller) {}
    }

    public SteadyPaths() {
        try {
            users = new Steppers(stage, "STEPS", USERS);
        } catch (IOException | TimeoutException e) {
            throw new IllegalStateException(e);
        }
        link = users.core().link("JMH", new BlockingHost());
        Doorbell doorbell = new Doorbell();
        CommandQueue queue = users.core().router().register(TARGET, OptionalInt.empty(), "ECHO", USERS, doorbell);
        target = new Thread(() -> {
            for (Echo echo = new Echo(); !Thread.currentThread().isInterrupted(); ) {
                if (queue.drain(echo, USERS) == 0) {
                    doorbell.await(TimeUnit.SECONDS.toNanos(1));
                }
            }
        });
        target.start();
    }

    @Benchmark
    @OperationsPerInvocation(USERS * STEPS)
    public long dispatch() throws TimeoutException {
        return users.take(STEPS);
    }

    @Benchmark
    public int route() {
        return link.call(block, buffers);
    }

    @TearDown
    public void end() throws IOException {
        target.interrupt();
        stage.close();
    }
}
