package rollcall.smarts.program;

import java.util.function.BooleanSupplier;
import rollcall.dispatcher.core.WaitReason;

/** Something that a program waits for. Whoever ends the wait must then wake the TIB. For the program's own Java thread. */
interface Wait {
    /** The tail of the ready queue. */
    Wait TURN = until(WaitReason.TURN, () -> true);

    /** A request that was met at once, so the next step follows in the same dispatch. */
    Wait NONE = until(WaitReason.TURN, () -> true);

    WaitReason reason();

    /** Takes the work that is waited for as far as it can go now. May abend the program. */
    boolean isOver();

    /** Whether the loss of the terminal ends the wait. */
    default boolean endsWithTerminal() {
        return true;
    }

    static Wait until(WaitReason reason, BooleanSupplier condition) {
        return new Wait() {
            @Override
            public WaitReason reason() {
                return reason;
            }

            @Override
            public boolean isOver() {
                return condition.getAsBoolean();
            }
        };
    }

    /** {@link #NONE} if the wait is over already. */
    default Wait unlessOver() {
        return isOver() ? NONE : this;
    }
}
