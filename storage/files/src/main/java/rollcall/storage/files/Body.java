package rollcall.storage.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The parts that log records, and the requests of utilities, are made of. */
public final class Body {
    private static final int NO_BYTES = -1;
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private final Bytes out = new Bytes(256);

    public Body putByte(int value) {
        out.write(value);
        return this;
    }

    public Body putInt(int value) {
        int at = out.extend(Integer.BYTES);
        INTS.set(out.array(), at, value);
        return this;
    }

    public Body putLong(long value) {
        return putInt((int) (value >> 32)).putInt((int) value);
    }

    /** Microseconds since 1970. */
    public Body putTime(Instant time) {
        return putLong(micros(time));
    }

    public static long micros(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    }

    /** A length and the bytes, or the length -1. */
    public Body putImage(Optional<byte[]> image) {
        return image.isPresent() ? putBytes(image.get()) : putInt(NO_BYTES);
    }

    public Body putBytes(byte[] bytes) {
        putInt(bytes.length).out.writeBytes(bytes);
        return this;
    }

    public Body putText(String text) {
        return putBytes(text.getBytes(UTF_8));
    }

    public Body putFlag(boolean flag) {
        return putByte(flag ? 1 : 0);
    }

    /** A count, and the items. */
    public <T> Body putAll(Collection<T> items, BiConsumer<Body, T> writer) {
        putInt(items.size());
        items.forEach(item -> writer.accept(this, item));
        return this;
    }

    public static <T> List<T> all(ByteBuffer in, Function<ByteBuffer, T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            items.add(reader.apply(in));
        }
        return Collections.unmodifiableList(items);
    }

    public byte[] toBytes() {
        return out.toByteArray();
    }

    public static Instant time(ByteBuffer in) {
        return Instant.EPOCH.plus(in.getLong(), ChronoUnit.MICROS);
    }

    public static Optional<byte[]> image(ByteBuffer in) {
        int length = in.getInt();
        if (length == NO_BYTES) {
            return Optional.empty();
        }
        byte[] bytes = new byte[length];
        in.get(bytes);
        return Optional.of(bytes);
    }

    public static byte[] bytes(ByteBuffer in) {
        return image(in).orElseThrow();
    }

    public static String text(ByteBuffer in) {
        return new String(bytes(in), UTF_8);
    }
}
