package rollcall.api;

/** The link routine: Adabas direct calls in one user session. For one Java thread at a time. */
@FunctionalInterface
public interface Adabas {
    /**
     * Makes a call and returns its response code, which is in the control block too. Buffers are found by their type, in any
     * order; the n-th format buffer goes with the n-th record buffer.
     */
    int call(ControlBlock block, AdabasBuffer... buffers);
}
