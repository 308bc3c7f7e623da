package rollcall.svc.adatcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.nio.ByteBuffer;
import java.util.List;
import rollcall.svc.router.LinkRoutine;

/** Cuts a stream into frames. Memory is taken for the bytes that have come, never for those that a header claims. */
final class FrameDecoder extends ByteToMessageDecoder {
    private boolean broken;

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (broken) {
            in.skipBytes(in.readableBytes());
            return;
        }
        broken = true;
        int start = in.readerIndex();
        BrokenFrameException.require(
                Frames.EYE_CATCHER.startsWith(
                        in.toString(start, Math.min(in.readableBytes(), Frames.LENGTH), ISO_8859_1)),
                "it does not speak ADATCP");
        if (in.readableBytes() >= Frames.LENGTH + Integer.BYTES) {
            long length = in.getUnsignedInt(start + Frames.LENGTH);
            if (length < Frames.HEADER_BYTES || length > Frames.MAX_BYTES) {
                throw new BrokenFrameException("a frame claims " + length + " bytes; a call may have "
                        + (LinkRoutine.MAX_CALL_BYTES >> 20) + " MiB");
            }
            if (in.readableBytes() >= length) {
                byte[] frame = new byte[(int) length];
                in.readBytes(frame);
                out.add(ByteBuffer.wrap(frame));
            }
        }
        broken = false;
    }

    /** How much of the next frame has come. */
    int partialBytes() {
        return actualReadableBytes();
    }
}
