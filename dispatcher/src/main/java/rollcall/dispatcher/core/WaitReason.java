package rollcall.dispatcher.core;

/** What a program that gives up its task is waiting for. */
public enum WaitReason {
    /** Nothing: it goes straight to the tail of the ready queue. */
    TURN,
    INPUT,
    OUTPUT,
    TIMER,
    ADABAS,
    HOLD,
    ENQ,
    EVENT,
    REPLY
}
