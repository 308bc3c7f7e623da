package rollcall.products.archive;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.dispatcher.queue.Mailbox;
import rollcall.operator.cards.Deck;
import rollcall.svc.server.ServerContext;

/** An activity at work: an extractor and an accumulator, each on a Java thread of its own, joined by a Disruptor queue. Thread-safe. */
final class ActivityRun {
    static final int MOST_RECORDS = 500;

    private static final int QUEUE_SIZE = 1024;
    private static final long QUEUE_BYTES = 32 << 20;
    private static final long BATCH_BYTES = 4 << 20;
    private static final Duration BATCH_TIME = Duration.ofMillis(250);
    private static final long LOOK_NANOS = 50_000_000;

    private final ServerContext context;
    private final int batchRecords;
    private final Mailbox<BusinessObject> queue = new Mailbox<>(QUEUE_SIZE);
    private final AtomicLong queuedBytes = new AtomicLong();
    private final Doorbell filled = new Doorbell();
    private final Doorbell emptied = new Doorbell();
    private final Optional<Action> action;
    private final Optional<Vault> vault;
    private final Thread extractor;
    private final Thread accumulator;
    private volatile Activity activity;
    private volatile @Nullable Throwable failure;
    private volatile boolean extracted;
    private volatile boolean cancelled;
    private volatile boolean stopping;
    private volatile boolean accumulated;
    private volatile boolean ended;

    /** @param batchRecords about how many it may hold at once */
    ActivityRun(ServerContext context, Activity activity, int batchRecords) {
        this.context = context;
        this.activity = activity;
        this.batchRecords = batchRecords;
        Optional<PlanDeck> plan = Optional.of(activity.task())
                .filter(Activity.Run.class::isInstance)
                .map(task -> new PlanDeck(
                        Deck.of("the plan of " + task.title(), ((Activity.Run) task).definition()),
                        context.directory().root(),
                        Set.of()));
        action = plan.map(deck -> deck.actions.get(activity.task().title()));
        vault = plan.map(deck -> deck.vaults.values().iterator().next());
        extractor = new Thread(() -> guarded(this::extract, () -> extracted = true), "extractor " + activity.number());
        accumulator =
                new Thread(() -> guarded(this::accumulate, () -> ended = true), "accumulator " + activity.number());
    }

    /** @param onlyToEnd whether it is only to finish its pending batch, as for a cancel */
    void start(boolean onlyToEnd) {
        cancelled = onlyToEnd;
        extractor.setDaemon(true);
        accumulator.setDaemon(true);
        accumulator.start();
    }

    private interface Work {
        void run() throws IOException, InterruptedException;
    }

    private void guarded(Work work, Runnable done) {
        try {
            work.run();
        } catch (CancellationException | InterruptedException | ClosedByInterruptException e) {
            // It was asked to stop, or the accumulator has failed, whose cause is the one that counts.
            if (failure == null && !cancelled && !stopping && !accumulated) {
                failure = e;
            }
        } catch (IOException | RuntimeException | Error e) {
            failure = failure == null ? e : failure;
        } finally {
            done.run();
            filled.ring();
            context.task().doorbell().ring();
        }
    }

    private void checkCancel() {
        if (cancelled || stopping || Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    private void extract() throws IOException {
        int pacing = action.map(Action::pacing).orElse(0);
        long[] due = {System.nanoTime()};
        try (RecordCalls calls = new RecordCalls(context, "")) {
            Extractor task = new Extractor(context, activity, calls, this::checkCancel, object -> {
                while ((pacing > 0 && System.nanoTime() < due[0])
                        || queuedBytes.get() > QUEUE_BYTES
                        || queue.size() >= QUEUE_SIZE) {
                    checkCancel();
                    emptied.await(
                            pacing > 0
                                    ? Math.max(1_000_000, Math.min(LOOK_NANOS, due[0] - System.nanoTime()))
                                    : LOOK_NANOS);
                }
                // Time that was lost is made up only for a moment.
                due[0] = Math.max(due[0], System.nanoTime() - LOOK_NANOS) + (pacing == 0 ? 0 : 1_000_000_000L / pacing);
                queuedBytes.addAndGet(object.bytes());
                queue.offer(object);
                filled.ring();
            });
            if (activity.task() instanceof Activity.Recall recall) {
                task.recall(recall);
            } else {
                task.extract(action.orElseThrow());
            }
        }
    }

    private void accumulate() throws IOException, InterruptedException {
        try (RecordCalls calls = new RecordCalls(context, activity.token());
                VaultWriter writer = action.isEmpty()
                        ? null
                        : new VaultWriter(
                                context.directory().disk(),
                                vault.orElseThrow().directoryOf(action.get(), activity.runName()),
                                activity,
                                expiry(action.get()),
                                calls::layout)) {
            Accumulator task = new Accumulator(
                    context, activity, calls, Optional.ofNullable(writer), further -> activity = further);
            task.resume();
            calls.backout();
            if (!cancelled) {
                extractor.start();
            }
            for (List<BusinessObject> batch = nextBatch(); !batch.isEmpty(); batch = nextBatch()) {
                task.take(batch);
            }
            if (!stopping && (failure == null || cancelled)) {
                task.finish();
                activity = activity.with(
                                cancelled ? Activity.Status.CANCELLED : Activity.Status.COMPLETED,
                                context.clock().instant(),
                                "")
                        .save(context.directory());
            }
        } finally {
            accumulated = true;
            extractor.interrupt();
            extractor.join(TimeUnit.NANOSECONDS.toMillis(20 * LOOK_NANOS));
        }
    }

    private Optional<LocalDate> expiry(Action of) {
        return Optional.of(LocalDate.ofInstant(
                                activity.submitted(), context.clock().getZone())
                        .plusDays(of.keptDays()))
                .filter(any -> of.keptDays() > 0);
    }

    /** Empty when nothing more is to be done. */
    private List<BusinessObject> nextBatch() {
        List<BusinessObject> batch = new ArrayList<>();
        long limit = System.nanoTime() + BATCH_TIME.toNanos();
        for (long records = 0, bytes = 0; records < batchRecords && bytes < BATCH_BYTES && !cancelled && !stopping; ) {
            boolean last = extracted;
            BusinessObject object = queue.poll();
            if (object != null) {
                batch.add(object);
                records += Math.max(1, object.records());
                bytes += object.bytes();
                queuedBytes.addAndGet(-object.bytes());
                emptied.ring();
            } else if (last || (!batch.isEmpty() && System.nanoTime() >= limit)) {
                break;
            } else {
                filled.await(LOOK_NANOS);
            }
        }
        return batch;
    }

    Activity activity() {
        return activity;
    }

    boolean hasEnded() {
        return ended;
    }

    Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /** Ends the activity after the batch in hand. What it has done stays. */
    void cancel() {
        cancelled = true;
        filled.ring();
    }

    /** Stops the activity after the batch in hand. It goes on at the next start. */
    void stop() {
        stopping = true;
        filled.ring();
    }

    void awaitEnd(Duration patience) throws InterruptedException {
        accumulator.join(patience.toMillis());
        accumulator.interrupt();
        accumulator.join(patience.toMillis());
    }
}
