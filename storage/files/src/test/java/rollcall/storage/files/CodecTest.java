package rollcall.storage.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import org.junit.jupiter.api.Test;

class CodecTest {
    @Property(tries = 100, seed = "1")
    void whatIsEncodedIsDecoded(
            @ForAll long number, @ForAll byte[] bytes, @ForAll List<@AlphaChars String> texts, @ForAll int micros) {
        Instant time = Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
        ByteBuffer in = ByteBuffer.wrap(new Encoder()
                .putLong(number)
                .putBytes(bytes)
                .putImage(Optional.empty())
                .putAll(texts, Encoder::putText)
                .putTime(time)
                .toBytes());
        assertThat(in.getLong()).isEqualTo(number);
        assertThat(Decoder.bytes(in)).isEqualTo(bytes);
        assertThat(Decoder.image(in)).isEmpty();
        assertThat(Decoder.all(in, Decoder::text)).isEqualTo(texts);
        assertThat(Decoder.time(in)).isEqualTo(time);
        assertThat(in.hasRemaining()).isFalse();
    }

    @Test
    void aDamagedLengthIsNotAllocated() {
        for (int length : List.of(Integer.MAX_VALUE, -2)) {
            assertThatThrownBy(() -> Decoder.bytes(
                            ByteBuffer.wrap(new Encoder().putInt(length).toBytes())))
                    .isInstanceOf(BufferUnderflowException.class);
        }
    }
}
