package rollcall.svc.adatcp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class FrameDecoderTest {
    private static byte[] frame(Random random) {
        byte[] content = new byte[random.nextBoolean() ? 0 : random.nextInt(300)];
        random.nextBytes(content);
        ByteBuffer frame = Frames.begin(
                        random.nextInt(), new byte[Frames.ID_BYTES], Frames.HEADER_BYTES + content.length)
                .put(content);
        return Frames.bytes(frame, 0, frame.capacity());
    }

    private static List<byte[]> decoded(EmbeddedChannel channel) {
        return Stream.generate(channel::<ByteBuffer>readInbound)
                .takeWhile(Objects::nonNull)
                .map(frame -> Frames.bytes(frame, 0, frame.capacity()))
                .toList();
    }

    private static void writeInPieces(EmbeddedChannel channel, byte[] stream, Random random) {
        for (int at = 0; at < stream.length; ) {
            int piece = Math.min(stream.length - at, 1 + random.nextInt(random.nextBoolean() ? 8 : 500));
            channel.writeInbound(Unpooled.copiedBuffer(stream, at, piece));
            at += piece;
        }
    }

    @Property(seed = "1", tries = 300)
    void howeverAStreamIsCutItsWholeFramesComeOutAndTheRestWaits(@ForAll long seed) {
        Random random = new Random(seed);
        List<byte[]> frames = Stream.generate(() -> frame(random))
                .limit(1 + random.nextInt(6))
                .toList();
        byte[] next = frame(random);
        int begun = random.nextInt(next.length);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        frames.forEach(stream::writeBytes);
        stream.write(next, 0, begun);
        FrameDecoder decoder = new FrameDecoder();
        EmbeddedChannel channel = new EmbeddedChannel(decoder);
        writeInPieces(channel, stream.toByteArray(), random);
        assertThat(decoded(channel)).containsExactlyElementsOf(frames);
        assertThat(decoder.partialBytes()).isEqualTo(begun);
    }

    @Property(seed = "2", tries = 300)
    void aWrongEyeCatcherIsRefusedAtItsFirstWrongByteAndNothingFollows(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] good = frame(random);
        byte[] bad = Arrays.copyOf(frame(random), 1 + random.nextInt(Frames.LENGTH));
        bad[bad.length - 1] ^= (byte) (1 + random.nextInt(255));
        EmbeddedChannel channel = new EmbeddedChannel(new FrameDecoder());
        writeInPieces(channel, good, random);
        assertThatThrownBy(() -> writeInPieces(channel, bad, random)).hasMessage("it does not speak ADATCP");
        writeInPieces(channel, frame(random), random);
        assertThat(decoded(channel)).containsExactly(good);
    }

    @Property(seed = "3", tries = 300)
    void aClaimedLengthIsRefusedOrAwaited(@ForAll("lengths") int length) {
        FrameDecoder decoder = new FrameDecoder();
        EmbeddedChannel channel = new EmbeddedChannel(decoder);
        ByteBuf start = Unpooled.buffer()
                .writeBytes(Frames.EYE_CATCHER.getBytes(US_ASCII))
                .writeInt(length);
        if (length < Frames.HEADER_BYTES || length > Frames.MAX_BYTES) {
            assertThatThrownBy(() -> channel.writeInbound(start))
                    .hasMessageStartingWith("a frame claims " + Integer.toUnsignedString(length) + " bytes");
        } else {
            assertThat(channel.writeInbound(start)).isFalse();
            assertThat(decoder.partialBytes()).isEqualTo(12);
        }
    }

    @Provide
    Arbitrary<Integer> lengths() {
        return Arbitraries.oneOf(
                Arbitraries.integers(),
                Arbitraries.integers().between(Frames.HEADER_BYTES - 2, Frames.HEADER_BYTES + 2),
                Arbitraries.integers().between(Frames.MAX_BYTES - 2, Frames.MAX_BYTES + 2));
    }
}
