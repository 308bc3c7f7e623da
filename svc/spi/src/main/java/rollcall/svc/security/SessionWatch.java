package rollcall.svc.security;

/** Ends one session when its {@linkplain Security#hasEnded logon has ended}, even if it is idle. Thread-safe. */
public interface SessionWatch extends AutoCloseable {
    SessionWatch NONE = new SessionWatch() {};
    /** Looks now, as a door does before it takes input. If the logon has ended, the door is told, unless it has been already. */
    default boolean hasEnded() {
        return false;
    }
    /** For a session that has ended in another way. */
    @Override
    default void close() {}
}
