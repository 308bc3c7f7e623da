package rollcall.nucleus.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** The parts that the bodies of log records are made of. */
final class Body {
    private static final int NO_BYTES = -1;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream(512);

    Body putByte(int value) {
        out.write(value);
        return this;
    }

    Body putInt(int value) {
        return putByte(value >> 24).putByte(value >> 16).putByte(value >> 8).putByte(value);
    }

    Body putLong(long value) {
        return putInt((int) (value >> 32)).putInt((int) value);
    }

    /** Microseconds since 1970. */
    Body putTime(Instant time) {
        return putLong(time.getEpochSecond() * 1_000_000 + time.getNano() / 1000);
    }

    /** A length and the bytes, or the length -1. */
    Body putImage(Optional<byte[]> image) {
        putInt(image.map(bytes -> bytes.length).orElse(NO_BYTES));
        image.ifPresent(out::writeBytes);
        return this;
    }

    Body putBytes(byte[] bytes) {
        return putImage(Optional.of(bytes));
    }

    Body putText(String text) {
        return putBytes(text.getBytes(UTF_8));
    }

    byte[] toBytes() {
        return out.toByteArray();
    }

    static Instant time(ByteBuffer in) {
        return Instant.EPOCH.plus(in.getLong(), ChronoUnit.MICROS);
    }

    static Optional<byte[]> image(ByteBuffer in) {
        int length = in.getInt();
        if (length == NO_BYTES) {
            return Optional.empty();
        }
        byte[] bytes = new byte[length];
        in.get(bytes);
        return Optional.of(bytes);
    }

    static byte[] bytes(ByteBuffer in) {
        return image(in).orElseThrow();
    }

    static String text(ByteBuffer in) {
        return new String(bytes(in), UTF_8);
    }
}
