package rollcall.svc.adatcp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;

/** Answers data frames that have come by another way than TCP, as those of the link library do. */
public final class FramedCalls {
    private FramedCalls() {}

    /** The caller whose job and user, of eight bytes each, a client claims. */
    public static Caller callerOf(ByteBuffer names) {
        ByteBuffer both = ByteBuffer.allocate(2 * Frames.NAME_BYTES);
        both.put(0, names, 0, Math.min(names.capacity(), both.capacity()));
        return new Caller(Frames.claimed(both, 0, "BATCH"), Frames.claimed(both, Frames.NAME_BYTES, "UNKNOWN"));
    }

    /**
     * @param route returns when the call is done
     * @throws IOException if the frame is broken
     */
    public static ByteBuffer answer(ByteBuffer bytes, Caller caller, Consumer<Call> route) throws IOException {
        try {
            DataFrame frame = DataFrame.ofCall(bytes, DataFrame.orderOf(bytes));
            Call call = frame.toCall(caller);
            route.accept(call);
            return frame.reply(call, new byte[Frames.ID_BYTES]).clear();
        } catch (BrokenFrameException e) {
            throw new IOException(BrokenFrameException.reasonOf(e), e);
        }
    }
}
