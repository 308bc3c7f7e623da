package rollcall.smarts.program;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rollcall.api.Common;
import rollcall.dispatcher.core.Tib;

/** Named events, in place of event control blocks. Thread-safe. */
public final class Events {
    static final int MAX_POSTED = 1_000_000;

    private final Map<String, Common.Posted> posted = new HashMap<>();
    private final Map<String, Set<Waiter>> waiters = new HashMap<>();

    /** One wait. It keeps the first post that it sees, so clearing the event again cannot make it miss that. */
    static final class Waiter {
        private final Tib tib;
        private final List<String> events;
        volatile Common.@Nullable Posted result;

        Waiter(Tib tib, List<String> events) {
            this.tib = tib;
            this.events = events;
        }
    }

    /** Returns false if too many events are posted. */
    synchronized boolean post(String event, int code) {
        if (posted.size() == MAX_POSTED && !posted.containsKey(event)) {
            return false;
        }
        Common.Posted post = new Common.Posted(event, code);
        posted.put(event, post);
        for (Waiter waiter : waiters.getOrDefault(event, Set.of())) {
            if (waiter.result == null) {
                waiter.result = post;
                waiter.tib.wake();
            }
        }
        return true;
    }

    synchronized void clear(String event) {
        posted.remove(event);
    }

    synchronized void add(Waiter waiter) {
        waiter.result = waiter.events.stream()
                .map(posted::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        waiter.events.forEach(event ->
                waiters.computeIfAbsent(event, name -> new LinkedHashSet<>()).add(waiter));
    }

    synchronized void remove(Waiter waiter) {
        waiter.events.forEach(event ->
                waiters.computeIfPresent(event, (name, set) -> set.remove(waiter) && set.isEmpty() ? null : set));
    }
}
