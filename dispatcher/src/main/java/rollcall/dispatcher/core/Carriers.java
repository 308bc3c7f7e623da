package rollcall.dispatcher.core;

/** How tasks get Java threads: freely in a running system, one move at a time in a simulation. */
interface Carriers {
    /** Has a task that was idle look for work. May be called with the scheduler's lock held. */
    void activate(Task task);

    /** Parks a program with its stack, for {@link Tib#suspend}. */
    void suspend(Tib tib, WaitReason reason);

    /** How many Java threads exist for tasks and programs. */
    int javaThreads();

    /** Ends the Java threads; false if some are stuck in a program. */
    boolean stop();
}
