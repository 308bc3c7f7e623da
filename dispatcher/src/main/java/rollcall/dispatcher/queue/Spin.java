package rollcall.dispatcher.queue;

import java.util.function.BooleanSupplier;

/** The brief wait before blocking. It yields too, because on a small machine the other side may need this core. */
public final class Spin {
    private static final int SPINS = 100;
    private static final int YIELDS = 20;

    private Spin() {}

    /** Spins for a moment, and returns whether the condition came true. */
    @SuppressWarnings("ThreadPriorityCheck")
    public static boolean briefly(BooleanSupplier condition) {
        for (int i = 0; i < SPINS + YIELDS; i++) {
            if (condition.getAsBoolean()) {
                return true;
            }
            if (i < SPINS) {
                Thread.onSpinWait();
            } else {
                Thread.yield();
            }
        }
        return false;
    }
}
