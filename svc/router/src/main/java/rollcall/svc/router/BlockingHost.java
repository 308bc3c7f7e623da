package rollcall.svc.router;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import rollcall.dispatcher.queue.Spin;

/** Lets code that runs on no TIB make direct calls: it simply blocks its Java thread. */
public class BlockingHost implements LinkRoutine.Host {
    private static final long BACK_OFF_NANOS = 1_000_000;

    @Override
    public void await(Call call) {
        if (!Spin.briefly(call.done)) {
            call.unparkOnProgress();
            while (!call.isDone()) {
                pause(call);
                checkInterrupt();
            }
        }
    }

    /** Blocks until the call may have made progress. */
    protected void pause(Call call) {
        LockSupport.park(call);
    }

    @Override
    public void backOff() {
        LockSupport.parkNanos(BACK_OFF_NANOS);
        checkInterrupt();
    }

    private static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted during an Adabas call");
        }
    }

    @Override
    public RuntimeException invalidCall(String reason) {
        return new IllegalArgumentException(reason);
    }

    @Override
    public RuntimeException noBuffer() {
        return new IllegalStateException("the Adabas buffer pool is exhausted");
    }
}
