package rollcall.svc.link;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.agrona.BufferUtil;
import rollcall.api.ControlBlock;
import rollcall.svc.router.Call;
import rollcall.svc.router.CallBuffer;

/**
 * A user exit that sees Adabas calls: {@code int exit(ACBX *, ABD **, char job[8], char user[8])}, where NULL ends the ABDs. It gets
 * copies, of which only the control block is taken back. For one thread.
 */
public final class CallExit {
    private static final int ABD_BYTES = 48;
    private static final int ABD_SIZE = 16;
    private static final int NAME_BYTES = 8;
    private static final int JOB = ControlBlock.LENGTH;
    private static final int USER = JOB + NAME_BYTES;
    private static final int LIST = USER + NAME_BYTES;

    private final NativeFunction function;
    private ByteBuffer memory = ByteBuffer.allocateDirect(0);

    public CallExit(NativeFunction function) {
        this.function = function;
    }

    /** Returns what the exit does. Each buffer has what was returned in it, or else what was sent. */
    public int show(Call call) {
        List<CallBuffer> buffers = call.buffers();
        List<byte[]> contents = buffers.stream()
                .map(buffer -> buffer.result().length > 0 ? buffer.result() : buffer.content())
                .toList();
        int descriptions = LIST + (buffers.size() + 1) * Long.BYTES;
        int next = descriptions + buffers.size() * ABD_BYTES;
        reserve(next + contents.stream().mapToInt(content -> content.length).sum());
        long base = BufferUtil.address(memory);
        memory.put(0, call.block().bytes(), 0, ControlBlock.LENGTH)
                .put(
                        JOB,
                        "%-8.8s%-8.8s"
                                .formatted(call.caller().job(), call.caller().user())
                                .getBytes(US_ASCII))
                .putLong(descriptions - Long.BYTES, 0);
        for (int i = 0; i < buffers.size(); i++) {
            CallBuffer buffer = buffers.get(i);
            int length = contents.get(i).length;
            int received = buffer.result().length;
            int abd = descriptions + i * ABD_BYTES;
            memory.putLong(LIST + i * Long.BYTES, base + abd)
                    .position(abd)
                    .putShort((short) ABD_BYTES)
                    .put(Arrays.copyOf(new byte[] {'G', '2', (byte) buffer.type(), 0, 'I'}, ABD_SIZE - Short.BYTES))
                    .putLong(length)
                    .putLong(received > 0 ? 0 : length)
                    .putLong(received)
                    .putLong(base + next)
                    .put(next, contents.get(i));
            next += length;
        }
        int verdict = function.call(from(0), from(LIST), from(JOB), from(USER));
        call.replaceBlock(memory);
        return verdict;
    }

    private void reserve(int bytes) {
        if (bytes > memory.capacity()) {
            memory = ByteBuffer.allocateDirect(2 * bytes).order(ByteOrder.nativeOrder());
        }
    }

    private ByteBuffer from(int offset) {
        return memory.slice(offset, memory.capacity() - offset);
    }
}
