package rollcall.nucleus.audit;

import static rollcall.nucleus.audit.AuditingMessages.ADAAEG;
import static rollcall.nucleus.audit.AuditingMessages.RCL0901;
import static rollcall.nucleus.audit.AuditingMessages.RCL0902;
import static rollcall.nucleus.audit.AuditingMessages.RCL0905;
import static rollcall.storage.files.FileMessages.RCL0202;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.log.LogKind;
import rollcall.operator.message.Causes;
import rollcall.operator.message.NoticeException;
import rollcall.storage.files.Encoder;
import rollcall.storage.files.Frames;
import rollcall.storage.files.LogReader;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.server.ServerContext;

/**
 * Takes the records of one queue to their Audit Server, on a Java thread of its own. They go as direct calls, so the server's
 * command queue is its Disruptor queue. A file is deleted when all of it has been acknowledged. Thread-safe.
 */
final class AuditSender {
    private static final int BATCH_BYTES = 1 << 20;
    private static final int HURRY_PERCENT = 25;
    /** Lets records gather, so that many share the server's syncs. */
    private static final Duration GATHERING = Duration.ofMillis(20);

    private static final Duration LOOK = Duration.ofMillis(200);
    private static final Duration LAST_DELIVERY = Duration.ofSeconds(5);

    private final AuditQueue queue;
    private final ServerContext context;
    private final int database;
    private final AuditParameters parameters;
    private final Thread thread;
    private final AtomicBoolean asked = new AtomicBoolean(true);
    private final AtomicLong sent = new AtomicLong();
    private volatile boolean connected;
    private volatile boolean ending;
    /** The layouts in the current file so far. Only the sender's thread uses this and the following fields. */
    private final Map<Integer, byte[]> layouts = new HashMap<>();

    private int fileNumber;
    private long offset = Frames.HEADER_BYTES;
    private boolean wasActive;
    private long retries;
    private long nextRetry;

    AuditSender(AuditQueue queue, ServerContext context, int database, AuditParameters parameters) throws IOException {
        this.queue = queue;
        this.context = context;
        this.database = database;
        this.parameters = parameters;
        fileNumber = LogKind.AUDIT.numbers(queue.directory).get(0);
        thread = new Thread(this::run, context.log().name() + " audit " + queue.server);
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    boolean isConnected() {
        return connected;
    }

    long sent() {
        return sent.get();
    }

    /** Tries to connect now, for AUDCONNECT. Returns false if the sender is connected already. */
    boolean connect() {
        boolean needed = !connected;
        asked.set(needed);
        queue.news().ring();
        return needed;
    }

    private void run() {
        try (LinkRoutine link = context.link()) {
            // What is there when the end is asked for gets one more round.
            for (boolean last = false; !last && !Thread.currentThread().isInterrupted(); ) {
                boolean wasEnding = ending;
                boolean busy = turn(link);
                last = wasEnding && !busy;
                if (!busy && !ending) {
                    queue.news().await(LOOK.toNanos());
                }
                if (!ending && queue.waitingBytes() < BATCH_BYTES && queue.percent() < HURRY_PERCENT) {
                    LockSupport.parkNanos(GATHERING.toNanos());
                }
            }
        } catch (CancellationException e) {
            connected = false;
        }
    }

    /** Returns whether the sender has got further. */
    private boolean turn(LinkRoutine link) {
        try {
            if (!connected && isDue()) {
                context.log().wto(ADAAEG.with(queue.server));
                connected = send(link, List.of());
                if (connected) {
                    context.log().wto(RCL0901.with(database, queue.server));
                }
            }
            return connected && sendNext(link);
        } catch (IOException | NoticeException e) {
            disconnected(e instanceof NoticeException refusal ? refusal.notice().text() : Causes.of(e));
            return false;
        }
    }

    private boolean isDue() {
        boolean appeared = !wasActive && context.router().isActive(queue.server);
        wasActive = context.router().isActive(queue.server);
        if (asked.getAndSet(false) || appeared) {
            retries = 0;
            return true;
        }
        boolean again = retries < parameters.number(AuditParameters.Global.GCONNECTCOUNT)
                && context.timers().now() >= nextRetry;
        retries += again ? 1 : 0;
        return again;
    }

    private void disconnected(String cause) {
        retries = connected ? 0 : retries;
        connected = false;
        nextRetry = context.timers().now()
                + TimeUnit.SECONDS.toNanos(parameters.number(AuditParameters.Global.GCONNECTINTERVAL));
        context.log().wto(RCL0902.with(database, queue.server, cause));
    }

    private boolean send(LinkRoutine link, List<byte[]> bodies) {
        byte[] content =
                new Encoder().putInt(database).putAll(bodies, Encoder::putBytes).toBytes();
        int response = link.deliver(
                        block -> block.command(AuditRecord.COMMAND).database(queue.server),
                        List.of(CallBuffer.sending(AdabasBuffer.RECORD, content)))
                .block()
                .response();
        if (response != 0) {
            wasActive = response != ResponseCode.NOT_ACTIVE.code();
            disconnected("response " + response);
        }
        return response == 0;
    }

    private boolean sendNext(LinkRoutine link) throws IOException {
        boolean finished = fileNumber < queue.currentNumber();
        if (!finished && queue.waitingBytes() <= 0) {
            return false;
        }
        Path file = queue.path(fileNumber);
        Batch batch = new Batch();
        boolean damaged = Files.exists(file) && !batch.read(file, finished);
        if (batch.hasTransaction) {
            // A restart ends only the transactions that it finds here, and gives the numbers of the others to new ones.
            queue.disk.syncFile(file);
        }
        if (batch.counted > 0 && !send(link, batch.bodies)) {
            return false;
        }
        sent.addAndGet(batch.counted);
        layouts.putAll(batch.newLayouts);
        offset += batch.bytes;
        queue.release(batch.bytes);
        if (damaged || (finished && batch.bytes == 0)) {
            queue.release(Math.max(0, file.toFile().length() - offset));
            if (damaged) {
                context.log().wto(RCL0905.with(file + " is damaged at offset " + offset));
                queue.disk.rename(file, file.resolveSibling(file.getFileName() + ".damaged"));
            } else {
                queue.disk.delete(file);
            }
            fileNumber++;
            offset = Frames.HEADER_BYTES;
            layouts.clear();
            return true;
        }
        context.task().doorbell().ring();
        return batch.bytes > 0;
    }

    /** The records of one call. A batch begins with the layouts so far, so it means the same to a server that has just started. */
    private final class Batch {
        final List<byte[]> bodies = new ArrayList<>(layouts.values());
        final Map<Integer, byte[]> newLayouts = new HashMap<>();
        long bytes;
        int counted;
        boolean hasTransaction;

        /** Returns false if a finished file is damaged; then a gap follows what could be read. */
        boolean read(Path file, boolean finished) throws IOException {
            try {
                if (Files.size(file) >= Frames.HEADER_BYTES) {
                    LogReader.replayWhile(LogKind.AUDIT.header(), file, offset, this::take);
                }
                return true;
            } catch (NoticeException e) {
                if (!finished || !e.notice().id().equals(RCL0202.id())) {
                    throw e;
                }
                bodies.add(new AuditRecord.Gap(
                                new AuditRecord.Serial(new SecureRandom().nextLong(), 1),
                                context.clock().instant(),
                                "a file of the audit pool was damaged")
                        .encode());
                counted++;
                return false;
            }
        }

        private boolean take(ByteBuffer body) {
            if (bytes >= BATCH_BYTES) {
                return false;
            }
            bytes += Frames.FRAME_BYTES + body.remaining();
            byte[] content = new byte[body.remaining()];
            body.duplicate().get(content);
            bodies.add(content);
            hasTransaction |= AuditRecord.isOfTransaction(body);
            if (body.get(0) == 'L') {
                newLayouts.put(body.getInt(1), content);
            } else if (body.get(0) != 'O') {
                counted++;
            }
            return true;
        }
    }

    /** Ends the thread. What it cannot deliver in a few seconds waits for the next start. */
    void end(boolean atOnce) throws InterruptedException {
        ending = true;
        queue.news().ring();
        if (!atOnce) {
            thread.join(LAST_DELIVERY.toMillis());
        }
        thread.interrupt();
        thread.join();
    }
}
