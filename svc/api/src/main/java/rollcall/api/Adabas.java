package rollcall.api;

/** The link routine: Adabas direct calls in one user session. For one Java thread at a time. */
@FunctionalInterface
public interface Adabas {
    /**
     * Makes a call and returns its response code, which is in the control block too. Buffers are found by their type, in any
     * order; the n-th format buffer goes with the n-th record buffer.
     */
    int call(ControlBlock block, AdabasBuffer... buffers);

    /**
     * Makes a call with the classic 80-byte control block, as {@code CALL 'ADABAS'} does, and returns its response code.
     *
     * @param buffers the format, record, search, value and ISN buffers. Those that the command does not use may be empty or left off
     */
    default int call(byte[] acb, byte[]... buffers) {
        return new ClassicCall(acb, buffers).through(this);
    }
}
