package rollcall.dispatcher.queue;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Lets one Java thread sleep until others have something for it. Ringing costs no system call while it is awake. */
public final class Doorbell {

    private volatile boolean rung;
    private volatile @Nullable Thread sleeper;
    private final BooleanSupplier isRung = this::isRung;

    private boolean isRung() {
        return rung;
    }

    public void ring() {
        rung = true;
        LockSupport.unpark(sleeper);
    }

    /** Returns when the bell has rung since the last return, the time is up, or the thread is interrupted. */
    public void await(long nanos) {
        if (!Spin.briefly(isRung)) {
            sleeper = Thread.currentThread();
            if (!rung) {
                LockSupport.parkNanos(this, nanos);
            }
            sleeper = null;
        }
        rung = false;
    }
}
