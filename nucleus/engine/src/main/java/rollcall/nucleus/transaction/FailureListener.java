package rollcall.nucleus.transaction;

/** Told of an unexpected failure that the nucleus outlives. On the nucleus's task. */
@FunctionalInterface
public interface FailureListener {
    /** @param work what has failed, in words for the operator */
    void contained(String work, Throwable failure);
}
