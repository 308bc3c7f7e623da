package rollcall.storage.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads what an {@link Encoder} has written, from the position of a buffer on. The buffer itself reads the plain numbers. */
public final class Decoder {
    private Decoder() {}

    public static <T> List<T> all(ByteBuffer in, Function<ByteBuffer, T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            items.add(reader.apply(in));
        }
        return Collections.unmodifiableList(items);
    }

    public static Instant time(ByteBuffer in) {
        return Instant.EPOCH.plus(in.getLong(), ChronoUnit.MICROS);
    }

    public static Optional<byte[]> image(ByteBuffer in) {
        int length = in.getInt();
        if (length == Encoder.NO_BYTES) {
            return Optional.empty();
        }
        if (length < 0 || length > in.remaining()) {
            // A damaged length must not be taken for an order to allocate that much.
            throw new BufferUnderflowException();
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
