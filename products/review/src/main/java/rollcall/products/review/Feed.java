package rollcall.products.review;

import static rollcall.products.review.ReviewMessages.RCL0706;
import static rollcall.products.review.RvcallMessages.RVCALL98;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.monitor.EventQueue;
import rollcall.nucleus.monitor.HubRelay;
import rollcall.nucleus.monitor.ReviewLink;
import rollcall.nucleus.monitor.ReviewTarget;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;
import rollcall.products.report.Heading;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;
import rollcall.svc.router.Call;
import rollcall.svc.router.CallObserver;
import rollcall.svc.router.Caller;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.server.ServerContext;

/** The records that reach one server, from nuclei and from link routines. For the server's task, except {@link #answered}. */
final class Feed implements CallObserver, AutoCloseable {
    private static final int MAX_LISTED = 100;

    private final ServerContext context;
    private final ReviewTarget target;

    private final EventQueue queue;
    private final Consumer<LoggedCommand> reports;
    /** By database, the time of its last record. */
    private final Long2LongHashMap lastActivity = new Long2LongHashMap(-1);

    private final Map<Caller, Map<Integer, ReviewLink>> relayed = new HashMap<>();
    private volatile @Nullable String wantedOfClients;
    private boolean observing;
    private long received;
    private long discarded;
    private long droppedAndTold;

    Feed(ServerContext context, ReviewTarget target, int capacity, Consumer<LoggedCommand> reports) {
        this.context = context;
        this.target = target;
        this.reports = reports;

        queue = new EventQueue(capacity, context.task().doorbell());
        if (!context.offer(EventQueue.class, target.handleId(), queue)) {
            throw new Refusal("another Review server is " + target);
        }
    }

    /** Each is the types of the parts that are needed, or null if no record of that kind is. */
    void want(@Nullable String ofNuclei, @Nullable String ofClients) {
        queue.want(ofNuclei);
        wantedOfClients = ofClients;
    }

    int drain(int most) {
        return queue.drain(this::take, most);
    }

    /** Takes all that was there when it was called, so that an answer knows of every call that has returned. */
    void catchUp() {
        drain(queue.size());
    }

    private void take(LoggedCommand record) {
        received++;
        lastActivity.put(record.number(Slot.DBID), record.number(Slot.TIME));
        // The history of a full report would otherwise fill it again, for ever.
        if (!record.text(Slot.JOBID).equals(context.log().id())) {
            reports.accept(record);
        }
    }

    void discardAll() {
        queue.want(null);
        wantedOfClients = null;
        discarded += queue.drain(record -> {}, queue.size());
    }

    /** Answers the call of a {@link HubRelay}. Its databases count as clients until its caller departs. */
    void takeRelayed(Call call) {
        ByteBuffer in = ByteBuffer.wrap(call.buffer(AdabasBuffer.RECORD).content());
        List<Integer> databases = Decoder.all(in, ByteBuffer::getInt);
        Map<Integer, ReviewLink> links = relayed.computeIfAbsent(call.caller(), any -> new HashMap<>());

        links.keySet().retainAll(databases);
        for (int database : databases) {
            links.computeIfAbsent(
                            database,
                            id -> new ReviewLink(
                                    context.servers(),
                                    id,
                                    () -> CompletableFuture.failedFuture(
                                            new Refusal("database " + id + " is in another member"))))
                    .target(Optional.of(target));
        }
        discarded += in.getLong();
        Decoder.all(in, Decoder::bytes).forEach(record -> take(LoggedCommand.decode(ByteBuffer.wrap(record))));
        String wanted = queue.wanted();
        call.buffer(AdabasBuffer.VALUE)
                .fill(new Encoder()
                        .putFlag(wanted != null)
                        .putText(Objects.toString(wanted, ""))
                        .putAll(
                                links.values().stream()
                                        .filter(ReviewLink::isStopped)
                                        .toList(),
                                (out, link) -> out.putInt(link.database()))
                        .toBytes());
        call.complete(ResponseCode.OK, 0, "");
    }

    /** The member that relayed through this caller has gone, and its databases with it. */
    void forget(Caller caller) {
        relayed.remove(caller);
    }

    long dropped() {
        return queue.dropped() + discarded;
    }

    void tellOfDrops(MessageSink console) {
        long now = dropped();
        if (now > droppedAndTold) {
            console.wto(RCL0706.with(now - droppedAndTold, now));
            droppedAndTold = now;
        }
    }

    boolean isObserving() {
        return observing;
    }

    void observe(boolean on) {
        observing = on;
        context.router().observe(this, on);
    }

    @Override
    public void answered(Call call, long workNanos, long receiveNanos) {
        String parts = wantedOfClients;
        int database = LinkRoutine.databaseOf(call.block());
        if (parts != null && !call.caller().isServer() && (target.hub() || database == target.id())) {
            queue.offer(call.account(LoggedCommand.class)
                    .map(measured -> measured.as(LoggedCommand.Kind.CLIENT))
                    .orElseGet(() -> LoggedCommand.of(
                                    LoggedCommand.Kind.CLIENT,
                                    call,
                                    context.clock().instant())
                            .put(Slot.DBID, database))
                    .put(Slot.CWRKDURA, workNanos / 1000)
                    .put(Slot.CRCVDURA, receiveNanos / 1000)
                    .withParts(call, parts));
        }
    }

    /** The running nuclei that send here; for database 0, all. */
    List<ReviewLink> clients(int database) {
        List<ReviewLink> links = Stream.concat(
                        ReviewLink.to(target, context.servers()),
                        relayed.values().stream().flatMap(some -> some.values().stream()))
                .filter(link -> database == 0 || link.database() == database)
                .sorted(Comparator.comparingInt(ReviewLink::database))
                .toList();
        if (links.isEmpty() && database != 0) {
            throw new Refusal(
                    RVCALL98.with(ResponseCode.NOT_ACTIVE.code()),
                    "no nucleus of database " + database + " is running with REVIEW="
                            + (target.hub() ? target.id() : "LOCAL"));
        }
        return links;
    }

    String lastActivityOf(int database) {
        long time = lastActivity.get(database);
        return time < 0
                ? ""
                : Heading.stamp(
                        Instant.ofEpochMilli(time / 1000), context.clock().getZone());
    }

    int queued() {
        return queue.size();
    }

    /** Lists the first that are waiting, and takes them, since a ring cannot be looked into. */
    Table takeAndList() {
        Table table = new Table("DBID", "SEQUENCE", "JOB", "CMD", "FILE");
        queue.drain(
                record -> {
                    table.add(
                            record.number(Slot.DBID),
                            record.number(Slot.SEQUENCE),
                            record.text(Slot.CQJOB),
                            record.text(Slot.CMD),
                            record.number(Slot.FILE));
                    take(record);
                },
                MAX_LISTED);
        return table;
    }

    Table statistics() {
        Table table = new Table("TARGET", "RECEIVED", "DROPPED", "QUEUED", "QUEUE", "CLIENT REPORTING");
        table.add(target, received, dropped(), queue.size(), queue.capacity(), observing ? "ON" : "OFF");
        return table;
    }

    @Override
    public void close() {
        observe(false);
    }
}
