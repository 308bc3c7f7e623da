package rollcall.fuzz;

/** Gives inputs of any content to one part of the product. For one thread. */
@FunctionalInterface
public interface Driver extends AutoCloseable {
    /** Returns false if the product has refused the input in its own words. Whatever this throws is a finding. */
    boolean accepts(byte[] input) throws Exception;

    @Override
    default void close() {}
}
