package rollcall.api;

import java.time.Duration;
import java.util.Optional;

/** What the programs of one address space share. Names have 1 to 255 characters. */
public interface Common {
    /** How many events one wait may name. */
    int MAX_EVENTS = 8;

    /** An event that has been posted. */
    record Posted(String event, int code) {}

    /**
     * COMSTOR: storage outside every thread, which outlives the program. The first to name it gets it zeroed and fixes its
     * length. Empty if there is no room. Guard it with {@link #enq}.
     */
    Optional<Area> storage(String name, int length);

    /** Frees common storage. Returns false if there is none of that name. */
    boolean release(String name);

    /** CMPOST: wakes all who wait for the event. It stays posted until it is cleared. */
    void post(String event, int code);

    void clear(String event);

    /** CMWAIT: returns the first of the events that is posted, waiting for one if need be. Empty if the time runs out. */
    Optional<Posted> await(Duration timeout, String... events);

    /** ENQ: waits until the program alone has the resource. A wait that would be a deadlock abends the program. */
    void enq(String resource);

    /** ENQ: waits until nobody has the resource alone. */
    void enqShared(String resource);

    /** DEQ. Whatever is still held when the program ends is given up then. */
    void deq(String resource);
}
