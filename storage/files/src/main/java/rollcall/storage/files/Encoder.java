package rollcall.storage.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Writes the binary form of log records, stored files and requests between servers: numbers high byte first, and a length in front
 * of all that varies. {@link Decoder} reads it. For one thread.
 */
public final class Encoder {
    static final int NO_BYTES = -1;
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private final Bytes out = new Bytes(256);

    public Encoder putHeader(FormatHeader header) {
        out.writeBytes(header.toBytes());
        return this;
    }

    public Encoder putByte(int value) {
        out.write(value);
        return this;
    }

    public Encoder putInt(int value) {
        int at = out.extend(Integer.BYTES);
        INTS.set(out.array(), at, value);
        return this;
    }

    public Encoder putLong(long value) {
        return putInt((int) (value >> 32)).putInt((int) value);
    }

    /** Microseconds since 1970. */
    public Encoder putTime(Instant time) {
        return putLong(micros(time));
    }

    public static long micros(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    }

    /** A length and the bytes, or the length -1. */
    public Encoder putImage(Optional<byte[]> image) {
        return image.isPresent() ? putBytes(image.get()) : putInt(NO_BYTES);
    }

    public Encoder putBytes(byte[] bytes) {
        putInt(bytes.length).out.writeBytes(bytes);
        return this;
    }

    public Encoder putText(String text) {
        return putBytes(text.getBytes(UTF_8));
    }

    public Encoder putFlag(boolean flag) {
        return putByte(flag ? 1 : 0);
    }

    /** A count, and the items. */
    public <T> Encoder putAll(Collection<T> items, BiConsumer<Encoder, T> writer) {
        putInt(items.size());
        items.forEach(item -> writer.accept(this, item));
        return this;
    }

    public byte[] toBytes() {
        return out.toByteArray();
    }
}
