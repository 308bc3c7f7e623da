package rollcall.dispatcher.core;

import java.util.List;

/**
 * What a dispatcher starts with.
 *
 * @param extensionBytes what each thread has beyond the size of its subgroup (THSIZEABOVE)
 */
public record DispatcherSpec(
        int tibs,
        int maxTasks,
        int extensionBytes,
        TimeLimits limits,
        List<TaskGroupSpec> taskGroups,
        List<ThreadGroupSpec> threadGroups) {}
