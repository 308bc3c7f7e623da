package rollcall.svc.adatcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.svc.router.Call;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.Caller;
import rollcall.svc.router.LinkRoutine;

class DataFrameTest {
    private static final Caller CALLER = new Caller("JOB", "ANN");
    private static final byte[] ID = new byte[Frames.ID_BYTES];
    private static final int DESCRIPTIONS = 256;
    private static final int DESCRIPTION_BYTES = 48;
    private static final int SIZE = 16;

    private static byte[] bytes(Random random, int most) {
        byte[] bytes = new byte[random.nextInt(most + 1)];
        random.nextBytes(bytes);
        return bytes;
    }

    private static Call anyCall(Random random) {
        List<CallBuffer> buffers = new ArrayList<>();
        for (int count = random.nextInt(6); count > 0; count--) {
            int size = random.nextInt(40);
            buffers.add(CallBuffer.onHeap(
                    "FRSVIM".charAt(random.nextInt(6)), size, bytes(random, random.nextBoolean() ? size : 0)));
        }
        ControlBlock block = new ControlBlock()
                .command(List.of("L1", "A1", "ET", "??").get(random.nextInt(4)))
                .commandId(random.nextInt())
                .database(random.nextInt())
                .file(random.nextInt())
                .isn(random.nextLong())
                .isnLowerLimit(random.nextLong())
                .isnQuantity(random.nextLong());
        return new Call(CALLER, block, buffers, random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    private static List<String> sent(Call call) {
        return call.buffers().stream()
                .map(buffer -> buffer.type() + " " + buffer.size() + " " + Arrays.toString(buffer.content()))
                .toList();
    }

    private static List<String> results(Call call) {
        return call.buffers().stream()
                .map(buffer -> Arrays.toString(buffer.result()))
                .toList();
    }

    private static void answer(Call call, Random random) {
        call.buffers().forEach(buffer -> buffer.fill(bytes(random, buffer.size())));
        call.block().isn(random.nextLong()).respond(random.nextInt(256), random.nextInt(256), "AA");
    }

    private static ByteBuffer damaged(ByteBuffer frame, Random random) {
        int length = random.nextInt(4) == 0 ? Frames.HEADER_BYTES + random.nextInt(frame.capacity()) : frame.capacity();
        byte[] bytes = Arrays.copyOf(Frames.bytes(frame, 0, frame.capacity()), length);
        random.ints(random.nextInt(5), 0, length).forEach(at -> bytes[at] = (byte) random.nextInt());
        return ByteBuffer.wrap(bytes);
    }

    @Property(seed = "4", tries = 500)
    void aCallAndItsAnswerCrossUnchangedInEitherByteOrder(@ForAll long seed) {
        Random random = new Random(seed);
        Call near = anyCall(random);
        ByteBuffer request = DataFrame.request(near, ID);
        assertThat(DataFrame.orderOf(request)).isEqualTo(near.order());
        DataFrame frame = DataFrame.ofCall(request, near.order());
        Call far = frame.toCall(CALLER);
        assertThat(far.command()).isEqualTo(near.command());
        assertThat(far.block().bytes()).isEqualTo(near.block().bytes());
        assertThat(sent(far)).isEqualTo(sent(near));

        answer(far, random);
        DataFrame.answer(frame.reply(far, ID), near);
        assertThat(near.block().bytes()).isEqualTo(far.block().bytes());
        assertThat(results(near)).isEqualTo(results(far));
    }

    @Property(seed = "5", tries = 2000)
    void aDamagedRequestIsRefusedOrIsACallWithinItsFrame(@ForAll long seed) {
        Random random = new Random(seed);
        ByteBuffer request = damaged(DataFrame.request(anyCall(random), ID), random);
        List<Call> calls = new ArrayList<>();
        try {
            ByteBuffer reply = FramedCalls.answer(request, CALLER, calls::add);
            assertThat(Frames.typeOf(reply)).isEqualTo(Frames.DATA + 1);
            assertThat(calls.get(0).buffers()).allMatch(buffer -> buffer.sent() <= buffer.size());
            assertThat(calls.get(0).buffers().stream()
                            .mapToLong(CallBuffer::size)
                            .sum())
                    .isLessThanOrEqualTo(LinkRoutine.MAX_CALL_BYTES + request.capacity());
        } catch (IOException e) {
            assertThat(e).hasMessageMatching("a (data frame|buffer) .*");
            assertThat(calls).isEmpty();
        }
    }

    @Property(seed = "6", tries = 2000)
    void aDamagedReplyIsRefusedOrFitsTheBuffersAndKeepsTheDatabase(@ForAll long seed) {
        Random random = new Random(seed);
        Call near = anyCall(random);
        int database = near.block().database();
        DataFrame frame = DataFrame.ofCall(DataFrame.request(near, ID), near.order());
        Call far = frame.toCall(CALLER);
        answer(far, random);
        try {
            DataFrame.answer(damaged(frame.reply(far, ID), random), near);
        } catch (BrokenFrameException e) {
            assertThat(e).hasMessageMatching("a (data frame|reply) .*");
        }
        assertThat(near.buffers()).allMatch(buffer -> buffer.received() <= buffer.size());
        assertThat(near.block().database()).isEqualTo(database);
    }

    @Property(seed = "7", tries = 100)
    void claimedSizesAreCutToWhatACallMayHaveAndLeaveRoomForEachBuffer(
            @ForAll @Size(min = 1, max = 8) List<Long> claims) {
        List<CallBuffer> buffers = claims.stream()
                .map(any -> CallBuffer.receiving(AdabasBuffer.RECORD, 0))
                .toList();
        ByteBuffer request = DataFrame.request(new Call(CALLER, new ControlBlock(), buffers, ByteOrder.BIG_ENDIAN), ID);
        for (int i = 0; i < claims.size(); i++) {
            request.putLong(DESCRIPTIONS + i * DESCRIPTION_BYTES + SIZE, claims.get(i));
        }
        List<CallBuffer> granted =
                DataFrame.ofCall(request, ByteOrder.BIG_ENDIAN).toCall(CALLER).buffers();
        assertThat(granted.stream().mapToLong(CallBuffer::size).sum()).isLessThanOrEqualTo(LinkRoutine.MAX_CALL_BYTES);
        for (int i = 0; i < claims.size(); i++) {
            long claim = claims.get(i) < 0 ? Long.MAX_VALUE : claims.get(i);
            assertThat((long) granted.get(i).size()).isBetween(Math.min(claim, 4096), claim);
        }
    }
}
