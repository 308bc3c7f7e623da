package rollcall.smarts.program;

import java.util.function.BooleanSupplier;
import rollcall.dispatcher.core.WaitReason;

/** Something to wait for. Whoever makes {@code isOver} true must then wake the TIB. */
record Wait(WaitReason reason, BooleanSupplier isOver) {
    static final Wait TURN = new Wait(WaitReason.TURN, () -> true);
}
