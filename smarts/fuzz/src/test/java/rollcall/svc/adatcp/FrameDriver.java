package rollcall.svc.adatcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.fuzz.CallDriver;
import rollcall.fuzz.Driver;
import rollcall.svc.router.Call;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.Caller;
import rollcall.svc.security.Logon;
import rollcall.svc.security.Security;

/** Cuts a client's stream into frames, and takes its calls to a nucleus. */
public final class FrameDriver implements Driver {
    private static final int PACKET_BYTES = 97;
    private static final byte[] ID = new byte[Frames.ID_BYTES];

    private final CallDriver nucleus;

    public FrameDriver(Path root) throws IOException {
        nucleus = new CallDriver(root, "..");
    }

    @Override
    public boolean accepts(byte[] input) {
        try {
            return eachFrame(input, this::serve);
        } finally {
            nucleus.endSession();
        }
    }

    private void serve(ByteBuffer frame) {
        if (Frames.typeOf(frame) == Frames.CONNECT) {
            Frames.orderOf(frame);
            Frames.callerOf(frame);
            Frames.connected(frame, ID, 1);
        } else if (Frames.typeOf(frame) == Frames.DATA) {
            DataFrame request = DataFrame.ofCall(frame, DataFrame.orderOf(frame));
            Call call = request.toCall(nucleus.caller());
            if (LogonCall.isOne(call)) {
                logOn(call);
            } else {
                nucleus.make(call);
            }
            assertThat(request.reply(call, ID).capacity()).isLessThanOrEqualTo(Frames.MAX_BYTES);
        }
    }

    private static void logOn(Call call) {
        LogonCall.answer(call, Logon.of(Logon.Result.REFUSED, ""), Security.NONE);
    }

    /** Takes a stream from a remote database as replies to a read. */
    public static boolean acceptsReply(byte[] input) {
        return eachFrame(
                input,
                frame -> DataFrame.answer(
                        frame,
                        new Call(
                                new Caller("JOB", "USER"),
                                new ControlBlock().command("L1"),
                                List.of(
                                        CallBuffer.receiving(AdabasBuffer.FORMAT, 3),
                                        CallBuffer.receiving(AdabasBuffer.RECORD, 8)),
                                ByteOrder.BIG_ENDIAN)));
    }

    private static boolean eachFrame(byte[] input, Consumer<ByteBuffer> action) {
        EmbeddedChannel channel = new EmbeddedChannel(new FrameDecoder());
        try {
            for (int at = 0; at < input.length; at += PACKET_BYTES) {
                channel.writeInbound(Unpooled.wrappedBuffer(input, at, Math.min(PACKET_BYTES, input.length - at)));
                for (ByteBuffer frame = channel.readInbound(); frame != null; frame = channel.readInbound()) {
                    action.accept(frame);
                }
            }
            return true;
        } catch (BrokenFrameException refusal) {
            return false;
        } finally {
            channel.close().syncUninterruptibly();
        }
    }

    @Override
    public void close() {
        nucleus.close();
    }
}
