package rollcall.dispatcher.core;

/** What a program that gives up its task is waiting for. */
public enum WaitReason {
    /** The program waits for nothing, and goes straight to the tail of the ready queue. */
    TURN,
    INPUT,
    OUTPUT,
    TIMER,
    ADABAS,
    HOLD,
    ENQ,
    EVENT,
    REPLY;

    /** Whether the program is then in the middle of its work, most likely with something that others are waiting for. */
    boolean isUrgent() {
        return this == ADABAS || this == HOLD || this == ENQ;
    }
}
