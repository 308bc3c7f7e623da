package rollcall.products.archive;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.products.archive.ArchiveMessages.RCL1003;
import static rollcall.products.archive.ArchiveMessages.RCL1004;
import static rollcall.products.archive.ArchiveMessages.RCL1005;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;
import rollcall.storage.files.AtomicFile;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.SystemDirectory;

/** The pending, current and completed activities. For the daemon's task; a refusal is a {@link BadValueException}. */
final class Activities implements AutoCloseable {
    private static final int MOST_CURRENT = 4;
    private static final int MOST_UNFINISHED = 100;
    private static final int MOST_KEPT = 1000;
    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** What is known of an unfinished one beyond its file. */
    private static final class Attempt {
        @Nullable
        ActivityRun run;

        long notBefore;
        int batchRecords = ActivityRun.MOST_RECORDS;
        boolean cancelled;
    }

    private final ServerContext context;
    private final SystemDirectory system;
    private final NavigableMap<Integer, Activity> all = new TreeMap<>();
    private final SortedMap<Integer, Attempt> attempts = new TreeMap<>();

    /** Those that were interrupted go on. */
    Activities(ServerContext context) throws IOException {
        this.context = context;
        system = context.directory();
        try (Stream<Path> files = Files.list(system.disk().createDirectories(Activity.directoryOf(system)))) {
            for (Path file : files.filter(
                            found -> String.valueOf(found.getFileName()).matches("[0-9]{6,9}"))
                    .toList()) {
                Activity activity = Activity.read(file);
                boolean goesOn =
                        activity.status() == Activity.Status.CURRENT || activity.status() == Activity.Status.PENDING;
                all.put(
                        activity.number(),
                        goesOn ? activity.with(Activity.Status.PENDING, activity.changed(), "") : activity);
                if (goesOn) {
                    attempts.put(activity.number(), new Attempt());
                }
            }
        }
        // A killed process may have renamed the file of an activity without a sync, and records are about to be deleted
        // on its word.
        if (!attempts.isEmpty()) {
            system.disk().syncDirectory(Activity.directoryOf(system));
        }
    }

    /** With their progress as it is now. */
    List<Activity> list() {
        return all.values().stream().map(this::latest).toList();
    }

    private Activity latest(Activity activity) {
        return Optional.ofNullable(attempts.get(activity.number()))
                .map(attempt -> attempt.run)
                .map(run -> activity.with(run.activity().progress()))
                .orElse(activity);
    }

    Activity get(int number) {
        return latest(Optional.ofNullable(all.get(number))
                .orElseThrow(() -> new BadValueException("there is no activity " + number)));
    }

    /** Refuses while an activity may yet add to this run. */
    void requireOver(Manifest run) {
        all.values().stream()
                .filter(activity ->
                        !activity.status().isOver() && activity.runName().equals(run.name()))
                .forEach(activity -> {
                    throw new BadValueException("activity " + activity.number()
                            + " is not finished, so its archives are not whole; let it end, or CANCEL it");
                });
    }

    /** One that has failed before it did anything gives way. */
    private void makeWayFor(String title) throws IOException {
        for (Activity other : all.values().stream()
                .filter(some -> !some.status().isOver() && some.task().title().equals(title))
                .toList()) {
            if (other.status() != Activity.Status.FAILED) {
                throw new BadValueException("activity " + other.number() + " of " + title + " is not finished");
            } else if (other.progress().batch() > 0
                    || attempts.containsKey(other.number())
                    || Files.exists(other.fileIn(system, ".todo"))) {
                throw new BadValueException("activity " + other.number() + " of " + title
                        + " has failed; RESUME,%d or CANCEL,%<d comes first".formatted(other.number()));
            }
            all.put(
                    other.number(),
                    other.with(Activity.Status.CANCELLED, context.clock().instant(), other.note())
                            .save(system));
        }
    }

    /** @param list the to-do list that it takes over, if it has one */
    Activity submit(Activity.Task task, Optional<Path> list, MessageSink answer) throws IOException {
        makeWayFor(task.title());
        if (all.values().stream()
                        .filter(activity -> !activity.status().isOver())
                        .count()
                >= MOST_UNFINISHED) {
            throw new BadValueException("at most " + MOST_UNFINISHED + " activities may be unfinished");
        }
        Instant now = context.clock().instant();
        String token = "A"
                + Long.toString(new SecureRandom().nextLong(2_176_782_336L, 78_364_164_096L), Character.MAX_RADIX)
                        .toUpperCase(Locale.ROOT);
        Activity activity = new Activity(
                all.isEmpty() ? 1 : all.lastKey() + 1,
                token,
                task,
                now,
                Activity.Status.PENDING,
                now,
                "",
                Activity.Progress.NONE);
        // A crash before the answer may leave a list both here and there, but never in neither place.
        Path taken = activity.fileIn(system, ".todo");
        WaitingLists.delete(system.disk(), taken);
        if (list.isPresent()) {
            try (AtomicFile copy = new AtomicFile(system.disk(), taken)) {
                WaitingLists.copy(list.get(), copy.stream());
                copy.commit();
            }
        }
        all.put(activity.number(), activity.save(system));
        attempts.put(activity.number(), new Attempt());
        if (list.isPresent()) {
            WaitingLists.delete(system.disk(), list.get());
        }
        answer.wto(RCL1003.with(activity.number(), task.title(), "pending"));
        for (Activity old : all.values().stream()
                .filter(some -> some.status().isOver())
                .limit(Math.max(0, all.size() - MOST_KEPT))
                .toList()) {
            system.disk().delete(old.fileIn(system, ""));
            all.remove(old.number());
        }
        return activity;
    }

    void resume(int number) {
        if (get(number).status() != Activity.Status.FAILED) {
            throw new BadValueException("activity " + number + " has not failed");
        }
        all.put(
                number,
                get(number).with(Activity.Status.PENDING, context.clock().instant(), ""));
        attempts.put(number, new Attempt());
    }

    /** Cancels an activity, which still finishes its last batch if it can. */
    void cancel(int number) {
        if (get(number).status().isOver()) {
            throw new BadValueException("activity " + number + " has ended");
        }
        Attempt attempt = attempts.computeIfAbsent(number, any -> new Attempt());
        attempt.cancelled = true;
        attempt.notBefore = 0;
        Optional.ofNullable(attempt.run).ifPresent(ActivityRun::cancel);
    }

    int current() {
        return (int) attempts.values().stream()
                .filter(attempt -> attempt.run != null)
                .count();
    }

    int doWork() {
        int work = 0;
        for (int number : attempts.isEmpty() ? List.<Integer>of() : List.copyOf(attempts.keySet())) {
            Attempt attempt = requireNonNull(attempts.get(number));
            ActivityRun run = attempt.run;
            if (run != null && run.hasEnded()) {
                attempt.run = null;
                ended(attempt, run);
                work++;
            } else if (run == null && context.timers().now() >= attempt.notBefore && current() < MOST_CURRENT) {
                begin(attempt, get(number));
                work++;
            }
        }
        return work;
    }

    private void begin(Attempt attempt, Activity waiting) {
        if (waiting.note().isEmpty() && !attempt.cancelled && attempt.batchRecords == ActivityRun.MOST_RECORDS) {
            context.log()
                    .wto(RCL1003.with(
                            waiting.number(),
                            waiting.task().title(),
                            waiting.progress().batch() == 0 ? "started" : "resumed"));
        }
        Activity activity =
                waiting.with(Activity.Status.CURRENT, context.clock().instant(), waiting.note());
        all.put(activity.number(), activity.with(Activity.Status.CURRENT, activity.changed(), ""));
        attempt.run = new ActivityRun(context, activity, attempt.batchRecords);
        attempt.run.start(attempt.cancelled);
    }

    private void ended(Attempt attempt, ActivityRun run) {
        Activity activity = run.activity();
        Throwable failure = run.failure().orElse(null);
        String cause = failure == null ? "" : causeOf(failure);
        Instant now = context.clock().instant();
        String title = activity.task().title();
        if (activity.status().isOver()) {
            context.log()
                    .wto(RCL1003.with(
                            activity.number(),
                            title,
                            activity.status().name().toLowerCase(Locale.ROOT) + ": " + countsOf(activity)));
            activity.fileIn(system, ".todo").toFile().delete();
        } else if (!attempt.cancelled
                && failure instanceof CallFailure call
                && (call.passes() || (call.is(ResponseCode.TOO_MANY_HOLDS) && attempt.batchRecords > 1))) {
            // A nucleus does not tell how many records a user may hold.
            attempt.batchRecords = call.passes() ? attempt.batchRecords : attempt.batchRecords / 4;
            attempt.notBefore = context.timers().now() + (call.passes() ? RETRY.toNanos() : 0);
            if (call.passes() && activity.note().isEmpty()) {
                context.log().wto(RCL1005.with(activity.number(), title, cause));
            }
            all.put(activity.number(), activity.with(Activity.Status.PENDING, now, call.passes() ? cause : ""));
            return;
        } else {
            activity =
                    activity.with(attempt.cancelled ? Activity.Status.CANCELLED : Activity.Status.FAILED, now, cause);
            context.log()
                    .wto(
                            attempt.cancelled
                                    ? RCL1003.with(
                                            activity.number(),
                                            title,
                                            "cancelled; its last batch may be both in the vault and in its files: "
                                                    + cause)
                                    : RCL1004.with(activity.number(), title, cause));
            try {
                activity.save(system);
            } catch (IOException e) {
                context.log().wto(RCL0005.with(Causes.of(e)));
            }
        }
        all.put(activity.number(), activity);
        attempts.remove(activity.number());
    }

    private static String causeOf(Throwable failure) {
        boolean explains = failure instanceof CallFailure
                || failure instanceof InputException
                || failure instanceof NoticeException
                || failure instanceof BadValueException;
        return explains ? String.valueOf(failure.getMessage()) : Causes.of(failure);
    }

    static String countsOf(Activity activity) {
        return Stream.of(Activity.Count.values())
                .map(count -> count + "=" + activity.progress().count(count))
                .collect(joining(" "));
    }

    @Override
    public void close() {
        List<ActivityRun> runs = attempts.values().stream()
                .flatMap(attempt -> Stream.ofNullable(attempt.run))
                .toList();
        runs.forEach(ActivityRun::stop);
        try {
            for (ActivityRun run : runs) {
                run.awaitEnd(PATIENCE);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
