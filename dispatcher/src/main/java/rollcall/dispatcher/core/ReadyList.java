package rollcall.dispatcher.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * TIBs in order of priority, and of arrival within one. A priority is served {@link #STREAK} times in a row while lower
 * ones wait, and then lets one of those through, so nobody starves.
 */
final class ReadyList<T> {
    static final int STREAK = 4;

    private final List<Lane<T>> lanes = new ArrayList<>();
    private static final int KEPT_LANES = 16;

    private final int expected;
    private int size;

    private static final class Lane<T> {
        final int priority;
        final Deque<T> entries;
        int streak;

        Lane(int priority, int expected) {
            this.priority = priority;
            entries = new ArrayDeque<>(expected);
        }
    }

    ReadyList(int expected) {
        this.expected = expected;
    }

    void add(T entry, int priority) {
        if (lanes.size() > KEPT_LANES) {
            // Each change of a task group's priority leaves its old lanes behind.
            lanes.removeIf(lane -> lane.entries.isEmpty());
        }
        int index = 0;
        while (index < lanes.size() && lanes.get(index).priority > priority) {
            index++;
        }
        if (index == lanes.size() || lanes.get(index).priority != priority) {
            lanes.add(index, new Lane<>(priority, expected));
        }
        lanes.get(index).entries.add(entry);
        size++;
    }

    @Nullable
    T poll() {
        int below = size;
        for (int i = 0; below > 0; i++) {
            Lane<T> lane = lanes.get(i);
            below -= lane.entries.size();
            if (lane.entries.isEmpty()) {
                continue;
            }
            if (below == 0 || lane.streak < STREAK) {
                lane.streak = below == 0 ? 0 : lane.streak + 1;
                size--;
                return lane.entries.remove();
            }
            lane.streak = 0;
        }
        return null;
    }

    int size() {
        return size;
    }
}
