package rollcall.nucleus.monitor;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;
import rollcall.svc.router.Call;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.server.ServerContext;

/**
 * Stands in for a Review hub that runs in another member. It sends the records of this member's nuclei there in direct calls, one
 * at a time, and the answer says what the hub wants. For one task, which it never blocks.
 */
public final class HubRelay implements AutoCloseable {
    /** The command code of the call to the hub. That call has the databases that send, how many records were dropped, and the records. */
    public static final String COMMAND = "RV";

    private static final int QUEUE_SIZE = 65_536;
    private static final int BATCH_BYTES = 1 << 20;
    private static final int ANSWER_BYTES = 1 << 20;
    private static final Duration IDLE_INTERVAL = Duration.ofSeconds(1);

    private final ReviewTarget hub;
    private final ServerContext context;

    private final EventQueue queue;
    private final LinkRoutine link;
    private @Nullable Call open;
    private boolean offered;
    private long droppedAndTold;
    private long nextCall;

    public HubRelay(int id, ServerContext context) {
        this.context = context;
        hub = new ReviewTarget(true, id);

        queue = new EventQueue(QUEUE_SIZE, context.task().doorbell());
        link = context.link();
        context.offer(EventQueue.class, hub.handleId(), queue);
    }

    /** Returns how much there was to do. */
    public int doWork() {
        Call call = open;
        if (call != null && call.isDone()) {
            link.finish(call);
            take(call);
            open = null;
            return 1;
        } else if (call == null && (queue.size() > 0 || context.timers().now() >= nextCall)) {
            call = next();
            open = call;
            offered = false;
        }
        if (call != null && !offered) {
            offered = link.offer(call);
            return offered ? 1 : 0;
        }
        return 0;
    }

    private Call next() {
        nextCall = context.timers().now() + IDLE_INTERVAL.toNanos();
        List<byte[]> records = new ArrayList<>();
        for (int bytes = 0; bytes < BATCH_BYTES && queue.drain(record -> records.add(record.encode()), 1) > 0; ) {
            bytes += records.get(records.size() - 1).length;
        }
        long dropped = queue.dropped();
        byte[] content = new Encoder()
                .putAll(ReviewLink.to(hub, context.servers()).toList(), (out, client) -> out.putInt(client.database()))
                .putLong(dropped - droppedAndTold)
                .putAll(records, Encoder::putBytes)
                .toBytes();
        droppedAndTold = dropped;
        Call call = new Call(
                link.caller(),
                new ControlBlock().command(COMMAND).database(hub.id()),
                List.of(
                        CallBuffer.sending(AdabasBuffer.RECORD, content),
                        CallBuffer.receiving(AdabasBuffer.VALUE, ANSWER_BYTES)),
                ByteOrder.BIG_ENDIAN);

        call.onProgress(context.task().doorbell()::ring);
        return call;
    }

    /** Takes the hub's answer: whether records are wanted, the types of their parts, and the databases that are to send none. */
    private void take(Call call) {
        if (call.block().response() != 0) {
            queue.want(null);
            return;
        }
        ByteBuffer answer = ByteBuffer.wrap(call.buffer(AdabasBuffer.VALUE).result());
        boolean wanted = answer.get() != 0;
        String parts = Decoder.text(answer);
        queue.want(wanted ? parts : null);
        List<Integer> stopped = Decoder.all(answer, ByteBuffer::getInt);
        ReviewLink.to(hub, context.servers()).forEach(client -> client.stopped(stopped.contains(client.database())));
    }

    @Override
    public void close() {
        context.servers().handle(EventQueue.class, hub.handleId()).withdraw(context.task());
        link.close();
    }
}
