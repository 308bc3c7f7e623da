package rollcall.operator.console;

import static rollcall.operator.console.ConsoleMessages.RCL0003;

import java.io.IOException;
import java.time.Clock;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rollcall.operator.access.FileId;
import rollcall.operator.message.Causes;

/** The console of one address space. Every entry goes to the hardcopy log, then to the watchers. Thread-safe. */
public final class SystemConsole {
    public static final int MAX_OPEN_PROMPTS = 9999;

    private final Clock clock;
    private @Nullable Syslog syslog;
    private final RecentLog recent = new RecentLog();
    private final List<Consumer<LogEntry>> watchers = new CopyOnWriteArrayList<>(List.of(recent));
    private final SortedMap<Integer, Prompt> prompts = new TreeMap<>();
    private int lastPromptId;
    private int lastJobNumber;
    private boolean syslogFailing;

    public SystemConsole(Clock clock, @Nullable Syslog syslog) {
        this.clock = clock;
        this.syslog = syslog;
    }

    public RecentLog recent() {
        return recent;
    }

    public ZonedDateTime now() {
        return ZonedDateTime.now(clock);
    }

    /** Gives a started task its id, and a log to write to. */
    public synchronized JobLog openJob(String name) {
        lastJobNumber = lastJobNumber % 99_999 + 1;
        return new JobLog(this, name, "STC%05d".formatted(lastJobNumber));
    }

    /** Opens the log of a batch job, which has its id from the spool. */
    public JobLog openJob(String name, String id) {
        return new JobLog(this, name, id);
    }

    /** Adds a watcher. It is called with the console locked, so it must not block: see {@link ConsoleFeed}. */
    public void watch(Consumer<LogEntry> watcher) {
        watchers.add(watcher);
    }

    public void unwatch(Consumer<LogEntry> watcher) {
        watchers.remove(watcher);
    }

    public void log(LogEntry.Kind kind, String ident, List<String> lines) {
        log(kind, ident, lines, Set.of());
    }

    synchronized void log(LogEntry.Kind kind, String ident, List<String> lines, Set<FileId> files) {
        LogEntry entry = new LogEntry(now(), kind, ident, lines, files);
        watchers.forEach(watcher -> watcher.accept(entry));
        try {
            if (syslog != null) {
                syslog.write(entry);
            }
            syslogFailing = false;
        } catch (IOException e) {
            if (!syslogFailing) {
                syslogFailing = true;
                log(LogEntry.Kind.MESSAGE, "SYSLOG", RCL0003.with(Causes.of(e)).lines());
            }
        }
    }

    /** Lets go of the hardcopy log. Later entries reach only the watchers. */
    public synchronized void closeSyslog() throws IOException {
        if (syslog != null) {
            syslog.close();
            syslog = null;
        }
    }

    synchronized Optional<Prompt> ask(JobLog job, String text, Set<FileId> files, Consumer<String> onReply) {
        if (prompts.size() == MAX_OPEN_PROMPTS) {
            return Optional.empty();
        }
        // Ids keep to two digits for as long as those suffice.
        int highest = prompts.size() < 99 ? 99 : MAX_OPEN_PROMPTS;
        do {
            lastPromptId = lastPromptId % highest + 1;
        } while (prompts.containsKey(lastPromptId));
        Prompt prompt = new Prompt(lastPromptId, job.name(), text, files, onReply);
        prompts.put(prompt.id(), prompt);
        log(LogEntry.Kind.PROMPT, job.id(), List.of("*" + prompt.replyId() + " " + text), files);
        return Optional.of(prompt);
    }

    /** Closes a prompt for whoever is about to answer it. */
    public synchronized Optional<Prompt> takePrompt(int id) {
        return Optional.ofNullable(prompts.remove(id));
    }

    /** Takes back a prompt. Returns false if it was answered first. */
    public synchronized boolean withdraw(Prompt prompt) {
        return prompts.remove(prompt.id(), prompt);
    }

    public synchronized List<Prompt> openPrompts() {
        return List.copyOf(prompts.values());
    }
}
