package rollcall.dispatcher.core;

import java.util.List;
import rollcall.operator.cards.Value;

/**
 * One TASK-GROUP.
 *
 * @param priority decides between task groups whose TIBs wait for the same threads
 * @param expectedQueue how many ready TIBs the queue has room for from the start; it grows past that
 */
public record TaskGroupSpec(String name, int tasks, int priority, int expectedQueue) {
    public static final int MAX_TASKS = 254;
    public static final int DEFAULT_PRIORITY = 248;
    public static final int DEFAULT_QUEUE = 16;

    /** Parses {@code (group,num,priority,maxq)}. */
    public static TaskGroupSpec parse(Value value) {
        List<Value> items = value.positions(4, "(group,tasks,priority,maxq)");
        return new TaskGroupSpec(
                items.get(0).name("the name of a task group"),
                items.get(1).number(1, MAX_TASKS, () -> "a task group needs 1 to " + MAX_TASKS + " tasks"),
                items.get(2).isOmitted() ? DEFAULT_PRIORITY : items.get(2).number(0, 255, "the priority"),
                items.get(3).isOmitted() ? DEFAULT_QUEUE : items.get(3).number(1, 32_767, "maxq"));
    }
}
