package rollcall.products.calls;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import rollcall.nucleus.log.LogKind;

/** One kind of log, as events. One instance serves one pass. */
public interface LogSource<E> extends AutoCloseable {
    /** What a pass does with what is read. */
    interface Sink<E> {
        /** @param records the bodies that a copy needs for it */
        void event(E event, List<ByteBuffer> records);

        /** A record that every copy needs, such as a layout. */
        void common(ByteBuffer record);

        /** A record for the copies that have got an event since the last such record. */
        void closing(ByteBuffer record);
    }

    LogKind kind();

    void read(ByteBuffer body, Sink<E> sink);

    /** Hands over what it has kept back. */
    default void end(Sink<E> sink) {}

    /** Whether the report with this index is for this kind of event, whatever its rules. */
    boolean concerns(int report, E event);

    /** 0 if the log does not say. */
    default int databaseOf(E event) {
        return 0;
    }

    /** 0 for none. */
    int fileOf(E event);

    /** Whether the event's buffer of this type was not logged. */
    default boolean lacks(E event, char type) {
        return false;
    }

    @Override
    default void close() throws IOException {}
}
