package rollcall.svc.server;

import static rollcall.operator.console.ConsoleMessages.IEE342I;
import static rollcall.svc.router.RouterMessages.RCL0101;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.core.DispatcherDisplays;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.dispatcher.queue.Mailbox;
import rollcall.operator.command.Job;
import rollcall.operator.command.Response;
import rollcall.operator.console.JobLog;
import rollcall.operator.display.Figure;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;

/** The task of one hosted server: its duty cycle, and the Disruptor queue through which other threads reach it. */
public final class ServerTask implements Job {
    private static final int QUEUE_SIZE = 256;
    private static final Duration IDLE_WAIT = Duration.ofMillis(250);

    /** Told of the server's end, on the server's task, before any waiting response completes. */
    @FunctionalInterface
    public interface Ending {
        /** @param failure what ended it abnormally, if anything did; a {@link CancellationException} for a cancel */
        void ended(ServerTask task, @Nullable Throwable failure, MessageSink answer);

        /** Told on the server's task of an unexpected failure that the server outlives. */
        default void contained(ServerTask task, Throwable failure) {}
    }

    /** One of the two others runs if the server ends before the action, or fails during it. */
    private record Request(Consumer<Server> action, Runnable refusal, Runnable failure) {
        Request(Consumer<Server> action, Runnable refusal) {
            this(action, refusal, refusal);
        }
    }

    /** The handles that go down when the server ends. */
    final Set<ServerHandle<?>> offers = ConcurrentHashMap.newKeySet();

    private final JobLog log;
    private final Ending ending;
    private final Mailbox<Request> requests = new Mailbox<>(QUEUE_SIZE);
    private final Doorbell doorbell = new Doorbell();
    private final List<Response> awaitingEnd = new ArrayList<>();
    private final CountDownLatch started = new CountDownLatch(1);
    private final CountDownLatch ended = new CountDownLatch(1);
    private final AtomicLong uses = new AtomicLong();
    private final AtomicLong waits = new AtomicLong();
    private volatile @Nullable Server server;
    private volatile boolean waiting;
    private volatile boolean cancelled;
    private volatile boolean stopping;
    private boolean stepped;

    public ServerTask(JobLog log, Ending ending) {
        this.log = log;
        this.ending = ending;
    }

    /** Starts the server on a Java thread of its own. The result completes when it is ready, or with what kept it from it. */
    public CompletableFuture<Void> launch(Callable<Server> starter) {
        CompletableFuture<Void> ready = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    if (open(starter, ready)) {
                        runToEnd();
                    }
                },
                log.name());
        thread.setDaemon(true);
        thread.start();
        return ready;
    }

    /** Starts the server on the caller's thread, which must then drive it with {@link #cycle()}. */
    public CompletableFuture<Void> openHere(Callable<Server> starter) {
        stepped = true;
        CompletableFuture<Void> ready = new CompletableFuture<>();
        open(starter, ready);
        return ready;
    }

    private boolean open(Callable<Server> starter, CompletableFuture<Void> ready) {
        try {
            server = starter.call();
            ready.complete(null);
            return true;
        } catch (Exception | Error e) {
            withdrawOffers();
            ended.countDown();
            ready.completeExceptionally(e);
            return false;
        } finally {
            started.countDown();
        }
    }

    private void runToEnd() {
        while (server != null) {
            if (cycle() == 0) {
                waits.incrementAndGet();
                waiting = true;
                doorbell.await(IDLE_WAIT.toNanos());
                waiting = false;
            }
        }
    }

    /** One turn of the duty cycle. Returns how much there was to do. */
    public int cycle() {
        Server running = server;
        if (running == null) {
            return 0;
        }
        try {
            int work = runRequest(running);
            if (cancelled) {
                throw new CancellationException();
            }
            work += running.doWork();
            uses.addAndGet(work);
            if (running.isFinished()) {
                end(running, null);
                return 1;
            }
            return work;
        } catch (RuntimeException | Error e) {
            end(running, e);
            return 1;
        }
    }

    private int runRequest(Server running) {
        Request request = requests.poll();
        if (request == null) {
            return 0;
        }
        try {
            request.action().accept(running);
            return 1;
        } catch (RuntimeException | Error e) {
            request.failure().run();
            throw e;
        }
    }

    private void end(Server running, @Nullable Throwable failure) {
        synchronized (this) {
            server = null;
        }
        withdrawOffers();
        Throwable cause = failure;
        MessageSink answer = awaitingEnd.isEmpty() ? log : awaitingEnd.get(0);
        try {
            running.close(failure != null, answer);
        } catch (RuntimeException | Error e) {
            cause = failure != null ? failure : e;
        }
        for (Request request = requests.poll(); request != null; request = requests.poll()) {
            request.refusal().run();
        }
        ending.ended(this, cause, answer);
        ended.countDown();
        awaitingEnd.forEach(Response::complete);
    }

    private void withdrawOffers() {
        offers.forEach(handle -> handle.withdraw(this));
    }

    private synchronized boolean offer(Request request) {
        boolean accepted = server != null && requests.offer(request);
        doorbell.ring();
        return accepted;
    }

    /** Has a dump written of an unexpected failure that the server outlives. For the server's own task. */
    public void contained(Throwable failure) {
        ending.contained(this, failure);
    }

    /** Whether it is driven move by move, so that its server must do all on the caller's thread. */
    public boolean isStepped() {
        return stepped;
    }

    public Doorbell doorbell() {
        return doorbell;
    }

    /** Keeps a response open until the server has ended. For the server's own task. */
    public void completeAtEnd(Response response) {
        stopping = true;
        response.defer();
        awaitingEnd.add(response);
    }

    /**
     * Runs something on the server's task and waits for its result. A {@link NoticeException} comes back to the caller; any
     * other exception abends the server.
     */
    public <T> T call(Supplier<T> action) {
        try {
            return ask(action).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof NoticeException refusal ? refusal : e;
        }
    }

    /** As {@link #call}, for a thread that must not wait for the result. */
    public <T> CompletableFuture<T> ask(Supplier<T> action) {
        CompletableFuture<T> result = new CompletableFuture<>();
        Request request = new Request(
                running -> {
                    try {
                        result.complete(action.get());
                    } catch (NoticeException e) {
                        result.completeExceptionally(e);
                    }
                },
                () -> result.completeExceptionally(new NoticeException(RCL0101.with(log.name()))));
        deliver(request);
        return result;
    }

    /** None if the server is ending, or has too much to do to be asked. */
    public CompletableFuture<List<Figure>> figures() {
        CompletableFuture<List<Figure>> result = new CompletableFuture<>();
        if (requests.size() > QUEUE_SIZE / 2
                || !offer(
                        new Request(running -> result.complete(running.figures()), () -> result.complete(List.of())))) {
            result.complete(List.of());
        }
        return result;
    }

    /** Runs something on the server's task, unless the server ends first. */
    public void submit(Runnable action) {
        deliver(new Request(running -> action.run(), () -> {}));
    }

    /** For what must not be refused just because the queue is full for a moment. */
    private void deliver(Request request) {
        while (!offer(request)) {
            if (server == null) {
                request.refusal().run();
                return;
            }
            LockSupport.parkNanos(1_000_000);
        }
    }

    @Override
    public void modify(String text, Response response) {
        command("MODIFY", response, running -> running.modify(text, response));
    }

    @Override
    public void stop(Response response) {
        command("STOP", response, running -> {
            completeAtEnd(response);
            running.stop(response);
        });
    }

    @Override
    public void cancel(Response response) {
        command("CANCEL", response, running -> {
            completeAtEnd(response);
            cancel();
        });
    }

    /** Abends the server with S222 before its next piece of work. */
    public void cancel() {
        cancelled = true;
        doorbell.ring();
    }

    private void command(String verb, Response response, Consumer<Server> action) {
        Runnable refusal = () -> {
            response.reject(IEE342I.with("%-8s".formatted(verb)));
            response.complete();
        };
        Runnable failure = () -> {
            response.markRejected();
            awaitingEnd.add(response);
        };
        response.from(log);
        response.defer();
        if (!offer(new Request(action.andThen(running -> response.complete()), refusal, failure))) {
            refusal.run();
        }
    }

    /** Begins an orderly end for which nobody is waiting at a console. */
    public void stop() {
        stopping = true;
        deliver(new Request(running -> running.stop(log), () -> {}));
    }

    public void halt() {
        deliver(new Request(Server::halt, () -> {}));
    }

    /** Returns when the server takes requests, or has failed to start. For what it offers to other threads while it starts. */
    public void awaitStart() throws InterruptedException {
        started.await();
    }

    public boolean awaitEnd(Duration limit) throws InterruptedException {
        return ended.await(limit.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Whether it has been told to end. */
    public boolean isStopping() {
        return stopping;
    }

    public boolean hasEnded() {
        return ended.getCount() == 0;
    }

    @Override
    public JobLog log() {
        return log;
    }

    @Override
    public List<String> verbs() {
        Server running = server;
        return running == null ? List.of() : running.verbs();
    }

    /** Adds this task to a PLIST. */
    public void addTo(Table tasks, String module) {
        DispatcherDisplays.addOwnTask(tasks, log.name(), waiting, uses.get(), waits.get(), module);
    }
}
