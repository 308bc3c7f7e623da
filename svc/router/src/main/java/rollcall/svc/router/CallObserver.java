package rollcall.svc.router;

/** Sees the calls of every link routine, on the callers' threads, so it must be quick and thread-safe. */
@FunctionalInterface
public interface CallObserver {
    /**
     * Sees one answered call. Its buffers are freed when this returns.
     *
     * @param workNanos from entering the link routine until the target had the answer
     * @param receiveNanos from then until the caller had it
     */
    void answered(Call call, long workNanos, long receiveNanos);
}
