package rollcall.svc.server;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;

/** Where the servers and programs of one address space find each other, in whatever order they start. Thread-safe. */
public final class ServerTable {
    /** The id of an offer that only one server of an address space may make. */
    public static final int ONLY = 0;

    private final Map<Class<?>, SortedMap<Integer, ServerHandle<?>>> handles = new ConcurrentHashMap<>();

    /** Always the same handle, whether it is up or not, so that a caller in a hurry can keep it. */
    public <T> ServerHandle<T> handle(Class<T> type, int id) {
        return typed(type, ofType(type).computeIfAbsent(id, ServerHandle::new));
    }

    /** Empty unless the handle is up. */
    public <T> Optional<ServerHandle<T>> find(Class<T> type, int id) {
        return Optional.ofNullable(ofType(type).get(id))
                .filter(ServerHandle::isUp)
                .map(handle -> typed(type, handle));
    }

    /** The handles of a type that are up, by id. */
    public <T> List<ServerHandle<T>> up(Class<T> type) {
        return ofType(type).values().stream()
                .filter(ServerHandle::isUp)
                .map(handle -> typed(type, handle))
                .toList();
    }

    /** What {@link ServerHandle#shared()} gives for each handle of a type that is up, by id. */
    public <T> Stream<T> shared(Class<T> type) {
        return up(type).stream().flatMap(handle -> Stream.ofNullable(handle.shared()));
    }

    private SortedMap<Integer, ServerHandle<?>> ofType(Class<?> type) {
        return handles.computeIfAbsent(type, any -> new ConcurrentSkipListMap<>());
    }

    /** Safe, since a handle is entered only under the type that it was asked for with. */
    @SuppressWarnings({"unchecked", "UnusedVariable"})
    private static <T> ServerHandle<T> typed(Class<T> type, ServerHandle<?> handle) {
        return (ServerHandle<T>) handle;
    }
}
