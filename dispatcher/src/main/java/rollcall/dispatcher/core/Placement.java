package rollcall.dispatcher.core;

/**
 * Where and how a program runs.
 *
 * @param regionBytes the thread size that it needs, or 0 to have all of the smallest thread
 * @param relocatable whether it may be rolled into a thread other than its first
 * @param priority from 0 to {@link #MAX_PRIORITY}, the highest
 */
public record Placement(String taskGroup, String threadGroup, int regionBytes, boolean relocatable, int priority) {
    public static final String DEFAULT_GROUP = "DEFAULT";
    public static final int MAX_PRIORITY = 3;
    public static final Placement DEFAULT = new Placement(DEFAULT_GROUP, DEFAULT_GROUP, 0, true, 1);
}
