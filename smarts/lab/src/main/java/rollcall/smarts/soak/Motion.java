package rollcall.smarts.soak;

/** How the system under a soak gets on: by itself, or one simulated move at a time. */
interface Motion {
    /** Lets the system move a little, but for no longer than this. */
    void advance(long nanos);

    /** Ends a present or the next {@link #advance} early. Any thread may call. */
    void interrupt();
}
