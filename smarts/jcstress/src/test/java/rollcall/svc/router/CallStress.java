package rollcall.svc.router;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZI_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;
import org.openjdk.jcstress.infra.results.Z_Result;
import rollcall.api.ControlBlock;
import rollcall.dispatcher.queue.LostWakes;
import rollcall.dispatcher.queue.Spin;

/** Races between the target that answers a {@link Call} and its caller. Any outcome that is not listed fails. */
public final class CallStress {
    private static final Caller CALLER = new Caller("JOB", "USER");

    private CallStress() {}

    private static Call call() {
        return new Call(CALLER, new ControlBlock(), List.of(), ByteOrder.BIG_ENDIAN);
    }

    /** The target frees the buffers exactly if it does not signal. So both must agree on who came first. */
    @JCStressTest
    @State
    @Outcome(
            id = {"true, true", "false, false"},
            expect = ACCEPTABLE)
    public static class ExactlyOneSideFreesTheBuffers {
        private final Call call = call();
        private boolean signalled;

        public ExactlyOneSideFreesTheBuffers() {
            call.onProgress(() -> signalled = true);
        }

        @Actor
        public void complete(ZZ_Result result) {
            call.complete();
            result.r1 = signalled;
        }

        @Actor
        public void abandon(ZZ_Result result) {
            result.r2 = call.release(true);
        }
    }

    @JCStressTest
    @State
    @Outcome(id = "false", expect = ACCEPTABLE)
    public static class AnAbandonedCallStaysAbandoned {
        private final Call call = call();

        @Actor
        public void setAside() {
            call.setAside();
        }

        @Actor
        public void abandon() {
            call.release(true);
        }

        @Arbiter
        public void look(Z_Result result) {
            result.r1 = call.isSetAside();
        }
    }

    /** The listener runs, or the caller sees the answer when it looks again; and the answer is whole. */
    @JCStressTest
    @State
    @Outcome(
            id = {"true, -1", "true, 3", "false, 3"},
            expect = ACCEPTABLE)
    public static class NoAnswerGoesUnnoticed {
        private final Call call = call();
        private boolean signalled;

        @Actor
        public void complete(ZI_Result result) {
            call.complete(ResponseCode.END_OF_DATA, 0, "");
            result.r1 = signalled;
        }

        @Actor
        public void listen(ZI_Result result) {
            call.onProgress(() -> signalled = true);
            result.r2 = call.isDone() ? call.block().response() : -1;
        }
    }

    @JCStressTest
    @State
    @Outcome(id = "false, 3", expect = ACCEPTABLE)
    public static class ABlockedCallerIsWoken {
        private final Call call = call();

        @Actor
        public void complete() {
            // The caller spins for just as long, so the answer meets it on its way to sleep.
            Spin.briefly(() -> false);
            call.complete(ResponseCode.END_OF_DATA, 0, "");
        }

        @Actor
        public void block(ZI_Result result) {
            result.r1 = LostWakes.in(nanos -> new BlockingHost() {
                @Override
                protected void pause(Call paused) {
                    LockSupport.parkNanos(nanos);
                }
            }.await(call));
            result.r2 = call.block().response();
        }
    }
}
