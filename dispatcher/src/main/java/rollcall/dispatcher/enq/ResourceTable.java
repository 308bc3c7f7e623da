package rollcall.dispatcher.enq;

import static java.util.Objects.requireNonNull;
import static rollcall.dispatcher.message.DispatcherMessages.RSM0001;
import static rollcall.dispatcher.message.DispatcherMessages.RSM0003;
import static rollcall.dispatcher.message.DispatcherMessages.RSM0004;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import rollcall.dispatcher.core.Tib;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;

/**
 * Grants requests strictly in order of arrival, so readers cannot starve a writer. A faulty request throws a
 * {@link NoticeException}. Thread-safe.
 */
public final class ResourceTable implements AutoCloseable {
    public static final int MAX_PER_PROGRAM = 255;
    private static final String POOL = "GEN-RESR";

    private final Map<String, Deque<Request>> queues = new TreeMap<>();
    private final Map<Tib, Map<String, Request>> byOwner = new HashMap<>();
    private final MessageSink log;

    /** One program's place in the queue of a resource. Its TIB is woken when it is granted. */
    public static final class Request {
        private final Tib owner;
        private final boolean exclusive;
        private volatile boolean granted;

        private Request(Tib owner, boolean exclusive) {
            this.owner = owner;
            this.exclusive = exclusive;
        }

        public boolean isGranted() {
            return granted;
        }
    }

    public ResourceTable(MessageSink log) {
        this.log = log;
        log.wto(RSM0001.with(POOL));
    }

    public synchronized Request enq(Tib owner, String program, String resource, boolean exclusive) {
        Map<String, Request> owned = byOwner.computeIfAbsent(owner, tib -> new LinkedHashMap<>());
        if (owned.containsKey(resource)) {
            throw refusal("ENQ", "04", program, "it has " + resource + " already");
        }
        if (owned.size() == MAX_PER_PROGRAM) {
            throw refusal("ENQ", "32", program, "a program may have at most " + MAX_PER_PROGRAM + " resources");
        }
        Request request = new Request(owner, exclusive);
        Deque<Request> queue = queues.computeIfAbsent(resource, name -> new ArrayDeque<>(2));
        Request last = queue.peekLast();
        request.granted = last == null || (!exclusive && !last.exclusive && last.granted);
        // Whoever has nothing else cannot be waited for, and so cannot close a circle.
        if (!request.granted && !owned.isEmpty() && leadsTo(owner, queue)) {
            throw refusal("ENQ", "12", program, "waiting for " + resource + " would be a deadlock");
        }
        queue.add(request);
        owned.put(resource, request);
        return request;
    }

    /** Whether those who have this resource wait, directly or through others, for one that {@code owner} has. */
    private boolean leadsTo(Tib owner, Deque<Request> resource) {
        Set<Tib> seen = new HashSet<>();
        Deque<Deque<Request>> awaited = new ArrayDeque<>(List.of(resource));
        while (!awaited.isEmpty() && !seen.contains(owner)) {
            awaited.remove().stream()
                    .takeWhile(holder -> holder.granted)
                    .filter(holder -> seen.add(holder.owner))
                    .forEach(holder -> requireNonNull(byOwner.get(holder.owner)).forEach((name, request) -> {
                        if (!request.granted) {
                            awaited.add(requireNonNull(queues.get(name)));
                        }
                    }));
        }
        return seen.contains(owner);
    }

    /** Gives up a resource, or the wait for it. */
    public synchronized void deq(Tib owner, String program, String resource) {
        Map<String, Request> owned = byOwner.get(owner);
        Request request = owned == null ? null : owned.remove(resource);
        if (request == null) {
            throw refusal("DEQ", "08", program, "it does not have " + resource);
        }
        withdraw(resource, request);
    }

    public synchronized void deqAll(Tib owner) {
        Map<String, Request> owned = byOwner.remove(owner);
        if (owned != null) {
            owned.forEach(this::withdraw);
        }
    }

    private void withdraw(String resource, Request request) {
        Deque<Request> queue = requireNonNull(queues.get(resource));
        queue.remove(request);
        if (queue.isEmpty()) {
            queues.remove(resource);
        }
        for (Request next : queue) {
            if (next.exclusive && next != queue.peek()) {
                return;
            }
            if (!next.granted) {
                next.granted = true;
                next.owner.wake();
            }
            if (next.exclusive) {
                return;
            }
        }
    }

    private static NoticeException refusal(String request, String feedback, String program, String detail) {
        return new NoticeException(
                RSM0004.with(POOL, request, "08", feedback, program).detail(detail));
    }

    public synchronized Table display() {
        Table table = new Table("RESOURCE", "MODE", "STATUS", "TID", "USER");
        queues.forEach((resource, queue) -> queue.forEach(request -> table.add(
                resource,
                request.exclusive ? "EXCLUSIVE" : "SHARED",
                request.granted ? "HELD" : "WAITING",
                request.owner.tid(),
                request.owner.user())));
        return table;
    }

    @Override
    public void close() {
        log.wto(RSM0003.with(POOL));
    }
}
