package rollcall.operator.command;

import static rollcall.operator.console.ConsoleMessages.RCL0004;
import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rollcall.operator.access.FileId;
import rollcall.operator.access.Identity;
import rollcall.operator.console.ConsoleMessages;
import rollcall.operator.console.JobLog;
import rollcall.operator.console.LogEntry;
import rollcall.operator.console.SystemConsole;
import rollcall.operator.display.Table;
import rollcall.operator.message.Causes;
import rollcall.operator.message.Message;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;

/** The answer to one command. Its lines go to the issuer and to the console. Thread-safe. */
public final class Response implements MessageSink {
    /** The user that the master console counts as, where one is needed. */
    public static final String CONSOLE = "CONSOLE";

    private final SystemConsole console;
    private final CommandGuard guard;
    private final Optional<Identity> user;
    private final String issuer;
    private final BlockingQueue<List<String>> pending = new LinkedBlockingQueue<>();
    private final AtomicInteger parties = new AtomicInteger(1);
    private final CompletableFuture<Void> completion = new CompletableFuture<>();
    private volatile @Nullable JobLog job;
    private volatile boolean rejected;
    private volatile boolean confidential;

    Response(SystemConsole console, CommandGuard guard, String issuer, Optional<Identity> user) {
        this.guard = guard;
        this.user = user;
        this.console = console;
        this.issuer = issuer;
    }

    /** The console or terminal that entered the command. */
    public String issuer() {
        return issuer;
    }

    /** Whose rights apply; empty for the master console. */
    public Optional<Identity> identity() {
        return user;
    }

    /** The id of the {@link #identity()}. */
    public Optional<String> user() {
        return user.map(Identity::user);
    }

    /** Says which job answers from here on. */
    public void from(JobLog answering) {
        job = answering;
    }

    @Override
    public void wto(Notice notice) {
        JobLog from = job;
        List<String> lines = (from == null ? notice : from.stamped(notice)).lines();
        console.log(LogEntry.Kind.RESPONSE, from == null ? issuer : from.id(), lines);
        deliver(lines);
    }

    /** @throws NoticeException unless the issuer may read each of these files */
    public void admitValues(Set<FileId> files) {
        user.ifPresent(reader -> guard.admitValues(reader, files));
    }

    /**
     * Answers with lines that have values of these files. With security, they go to the issuer alone.
     *
     * @throws NoticeException unless the issuer may read each
     */
    public void showValues(Set<FileId> files, List<Notice> answer) {
        admitValues(files);
        answer.forEach(guard.isOn() && !files.isEmpty() ? this::confide : this::wto);
    }

    /** Shows the issuer a message that no log gets. */
    public void confide(Notice notice) {
        JobLog from = job;
        if (!confidential) {
            confidential = true;
            console.log(
                    LogEntry.Kind.RESPONSE,
                    from == null ? issuer : from.id(),
                    ConsoleMessages.RCL0007.with(issuer).lines());
        }
        deliver((from == null ? notice : from.stamped(notice)).lines());
    }

    /** Whether it has lines that no log may get. */
    public boolean isConfidential() {
        return confidential;
    }

    /** Shows the issuer a message that is on the console already. */
    public void echo(Notice notice) {
        deliver(notice.lines());
    }

    private void deliver(List<String> lines) {
        if (parties.get() > 0) {
            pending.add(lines);
        }
    }

    /** Issues {@code message} once for the heading and once for each row. */
    public void table(Message message, Table table) {
        table.lines().forEach(line -> wto(message.with(line)));
    }

    /** Says why the command was not carried out. */
    public void reject(Notice notice) {
        markRejected();
        wto(notice);
    }

    /** Marks a command as rejected that has said already why it was not carried out. */
    public void markRejected() {
        rejected = true;
    }

    public boolean isRejected() {
        return rejected;
    }

    /** Keeps the response open until a matching {@link #complete()}. */
    public void defer() {
        parties.incrementAndGet();
    }

    public void complete() {
        if (parties.decrementAndGet() == 0) {
            pending.add(List.of());
            completion.complete(null);
        }
    }

    /** Stays open until a result has come from another thread. A {@link NoticeException} in its place is the refusal. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public <T> void later(CompletableFuture<T> result, Consumer<T> action) {
        defer();
        result.thenAccept(action).whenComplete((done, failure) -> {
            if (failure != null) {
                Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
                reject(cause instanceof NoticeException refusal ? refusal.notice() : RCL0005.with(Causes.of(cause)));
            }
            complete();
        });
    }

    public boolean isComplete() {
        return completion.isDone();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    public void whenComplete(Runnable action) {
        completion.thenRun(action);
    }

    /** The lines so far, without waiting. Use either this or {@link #collect}. */
    public List<String> takeLines() {
        List<List<String>> messages = new ArrayList<>();
        pending.drainTo(messages);
        return messages.stream().flatMap(List::stream).toList();
    }

    /** Hands over the lines as they come, until the response is complete or the time is up. Call it once. */
    public void collect(Duration limit, Consumer<String> lines) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        while (true) {
            List<String> next = pending.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (next == null) {
                rejected = true;
                RCL0004.with(limit.toSeconds()).lines().forEach(lines);
            }
            if (next == null || next.isEmpty()) {
                return;
            }
            next.forEach(lines);
        }
    }
}
