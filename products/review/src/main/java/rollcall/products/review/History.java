package rollcall.products.review;

import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.products.review.ReviewMessages.RCL0702;
import static rollcall.products.review.ReviewMessages.RCL0707;
import static rollcall.products.review.ReviewMessages.RCL0709;
import static rollcall.products.review.ReviewMessages.REV20037;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rollcall.api.AdabasException;
import rollcall.operator.message.Causes;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.products.report.BatchPass;
import rollcall.products.report.Outline;
import rollcall.products.report.Period;
import rollcall.products.report.ReportOption;
import rollcall.products.report.ReportOptions;
import rollcall.products.report.ReportWriter;
import rollcall.products.report.Summary;
import rollcall.svc.batch.ReportFormat;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.SpoolFile;

/**
 * The history of one server. Its calls would block the server's task, so a Java thread of its own makes them, one request after
 * the other. Thread-safe; a refusal completes the result with a {@link NoticeException}.
 */
public final class History implements AutoCloseable {
    public static final int STANDARD_ET_FACTOR = 25;

    private static final int MIN_ET_FACTOR = 5;
    private static final int RETRY_SECONDS = 30;
    private static final int CLOSE_SECONDS = 10;

    /** Work on the files that exist. */
    private interface Request<T> {
        T run(List<HistoryFile> files) throws IOException;
    }

    private final ServerContext context;
    private final AlternateHistory alternate;
    private final HistoryFile.Address standard;
    private final ScheduledThreadPoolExecutor worker;
    private final Queue<CompletableFuture<?>> unanswered = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean movePlanned = new AtomicBoolean();
    /** Those whose failure the operator has been told of. For the worker. */
    private final Set<HistoryFile.Address> failing = new HashSet<>();

    @SuppressWarnings("FutureReturnValueIgnored")
    History(ServerContext context, Path alternateDirectory, HistoryFile.Address standard) {
        this.context = context;
        this.standard = standard;
        alternate = new AlternateHistory(context.directory().disk(), alternateDirectory);
        worker = new ScheduledThreadPoolExecutor(1, work -> {
            Thread thread = new Thread(work, context.log().name() + " history");
            thread.setDaemon(true);
            return thread;
        });
        worker.scheduleWithFixedDelay(this::moveWaiting, 0, RETRY_SECONDS, TimeUnit.SECONDS);
    }

    public ZoneId zone() {
        return context.clock().getZone();
    }

    /** Returns when it is on disk, though not yet in the file. */
    void save(ReportOptions options, Summary summary) {
        String report = options.text(ReportOption.TITLE);
        int database = options.number(ReviewOptions.HISTDBID);
        int file = options.number(ReviewOptions.HISTFNR);
        try {
            alternate.put(
                    new HistoryFile.Address(
                            database == 0 ? standard.database() : database,
                            file == 0 ? standard.file() : file,
                            options.number(ReviewOptions.HISTSVC)),
                    Occurrence.of(report, summary, false),
                    HistoryFile.encode(summary));
        } catch (IOException e) {
            context.log().wto(RCL0709.with(report, "history", Causes.of(e)));
        }
        if (!movePlanned.getAndSet(true)) {
            worker.execute(this::moveWaiting);
        }
    }

    private void moveWaiting() {
        movePlanned.set(false);
        try {
            alternate.addresses().forEach(this::moveWaiting);
        } catch (IOException e) {
            context.log().wto(RCL0707.with(standard, Causes.of(e)));
        }
    }

    private void moveWaiting(HistoryFile.Address address) {
        try (LinkRoutine link = context.link()) {
            List<String> waiting = alternate.waiting(address);
            HistoryFile file = new HistoryFile(address, context.log().name(), link);
            if (!waiting.isEmpty()
                    && address.svc() != 0
                    && context.router().isOnAnotherSvc(address.database(), address.svc())) {
                throw new IOException("it is not on SVC " + address.svc());
            } else if (!waiting.isEmpty() && !file.exists()) {
                file.create(context.directory());
            }
            for (String id : waiting) {
                alternate.move(address, id, file);
            }
            failing.remove(address);
        } catch (IOException | RuntimeException e) {
            if (failing.add(address)) {
                context.log().wto(RCL0707.with(address, reasonOf(e)));
            }
        }
    }

    private static String reasonOf(Exception failure) {
        return failure instanceof NoticeException refusal
                ? refusal.notice().text()
                : failure instanceof AdabasException ? String.valueOf(failure.getMessage()) : Causes.of(failure);
    }

    private <T> CompletableFuture<T> submit(Request<T> request) {
        CompletableFuture<T> result = new CompletableFuture<>();
        Runnable work = () -> {
            moveWaiting();
            try (LinkRoutine link = context.link()) {
                result.complete(request.run(filesOf(link)));
            } catch (IOException | RuntimeException e) {
                result.completeExceptionally(
                        e instanceof NoticeException ? e : new Refusal("the history cannot be used: " + reasonOf(e)));
            } finally {
                result.completeExceptionally(new Refusal("the history request has failed"));
                unanswered.removeIf(Future::isDone);
            }
        };
        try {
            unanswered.add(result);
            worker.execute(work);
        } catch (RejectedExecutionException e) {
            result.completeExceptionally(new Refusal("Review is ending"));
        }
        return result;
    }

    /** Another database that is down is passed over, or a report that once went there would block all history for good. */
    private List<HistoryFile> filesOf(LinkRoutine link) throws IOException {
        return Stream.concat(
                        Stream.of(standard),
                        alternate.addresses().stream()
                                .map(address -> new HistoryFile.Address(address.database(), address.file(), 0)))
                .distinct()
                .map(address -> new HistoryFile(address, context.log().name(), link))
                .filter(file -> file.address().equals(standard) ? file.exists() : isUsable(file))
                .toList();
    }

    private boolean isUsable(HistoryFile file) {
        try {
            return file.exists();
        } catch (AdabasException | Refusal e) {
            context.log().wto(RCL0005.with("the history in " + file.address() + " is left out: " + reasonOf(e)));
            return false;
        }
    }

    /** Of all reports, by name and time. */
    public CompletableFuture<List<Occurrence>> list() {
        return submit(files -> files.stream()
                .flatMap(file -> file.occurrences().stream())
                .sorted(Comparator.comparing(Occurrence::report).thenComparing(Occurrence::start))
                .toList());
    }

    /** The sum of the chosen occurrences; one for each set of columns that the report has had. */
    public CompletableFuture<Results> view(ReportOptions options, Predicate<Occurrence> chosen) {
        String report = options.text(ReportOption.TITLE);
        return submit(files -> {
            Map<Outline, Sum> sums = new LinkedHashMap<>();
            files.forEach(file -> addUp(file, report, chosen, sums));
            if (sums.isEmpty()) {
                throw new Refusal("there is no such history of " + report);
            }
            return new Results(options, sums.values().stream().map(Sum::summary).toList(), zone(), 0);
        });
    }

    private record Sum(Summary summary, List<Occurrence> parts) {}

    private static void addUp(HistoryFile file, String report, Predicate<Occurrence> chosen, Map<Outline, Sum> sums) {
        file.occurrences().stream()
                .filter(occurrence -> occurrence.report().equals(report))
                .filter(chosen)
                .sorted(Comparator.comparing(Occurrence::start))
                .forEach(occurrence -> {
                    Summary summary = file.read(occurrence);
                    Sum sum = sums.get(summary.outline());
                    if (sum == null) {
                        sums.put(summary.outline(), new Sum(summary, new ArrayList<>(List.of(occurrence))));
                    } else {
                        sum.summary().add(summary);
                        sum.parts().add(occurrence);
                    }
                });
    }

    /** Puts their sum in the place of the occurrences of a period, and gives how many there were. */
    public CompletableFuture<Integer> compress(String report, Period period, int etFactor) {
        int factor = Math.max(MIN_ET_FACTOR, etFactor);
        return submit(files -> {
            int count = 0;
            for (HistoryFile file : files) {
                file.tidy(factor);
                Map<Outline, Sum> sums = new LinkedHashMap<>();
                addUp(file, report, Occurrence.in(period), sums);
                for (Sum sum : sums.values()) {
                    file.add(
                            Occurrence.of(report, sum.summary(), true), HistoryFile.encode(sum.summary()), sum.parts());
                    count += sum.parts().size();
                }
                file.tidy(factor);
            }
            return atLeastOne(count, report);
        });
    }

    public static Notice compressed(String report, int count) {
        return RCL0702.with("History report compression complete: " + count + " occurrence(s) of " + report);
    }

    /** Prints what {@link #view} gives, and gives the name of the print file. */
    CompletableFuture<String> print(ReportOptions options, Predicate<Occurrence> chosen) {
        String name = BatchPass.numbered(context.log().name() + ".RVUPRT", 0);
        return view(options, chosen).thenApply(results -> {
            List<String> lines = new ArrayList<>();
            results.write(ReportWriter.of(
                    ReportFormat.TEXT,
                    lines::add,
                    width -> context.log().wto(REV20037.with(options.text(ReportOption.TITLE), width))));
            new SpoolFile(context.directory(), name).append(lines, failure -> {
                throw new Refusal(failure.text());
            });
            return name;
        });
    }

    /** Gives how many there were. */
    public CompletableFuture<Integer> purge(String report, Predicate<Occurrence> chosen) {
        return submit(files -> {
            int count = 0;
            for (HistoryFile file : files) {
                file.tidy(STANDARD_ET_FACTOR);
                List<Occurrence> doomed = file.occurrences().stream()
                        .filter(occurrence -> occurrence.report().equals(report))
                        .filter(chosen)
                        .toList();
                doomed.forEach(file::delete);
                count += doomed.size();
            }
            return atLeastOne(count, report);
        });
    }

    /** Deletes what a compression that was cut short has left behind. */
    CompletableFuture<Integer> tidy() {
        return submit(files -> {
            files.forEach(file -> file.tidy(STANDARD_ET_FACTOR));
            return files.size();
        });
    }

    private static int atLeastOne(int count, String report) {
        if (count == 0) {
            throw new Refusal("there is no such history of " + report);
        }
        return count;
    }

    /** What does not reach its file in a few seconds stays in RVUALT. */
    @Override
    public void close() {
        worker.shutdown();
        try {
            if (!worker.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS)) {
                worker.shutdownNow();
                unanswered.forEach(result -> result.completeExceptionally(new Refusal("Review has ended")));
                worker.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
