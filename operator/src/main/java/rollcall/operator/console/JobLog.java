package rollcall.operator.console;

import static rollcall.operator.console.ConsoleMessages.HASP100;
import static rollcall.operator.console.ConsoleMessages.HASP373;
import static rollcall.operator.console.ConsoleMessages.HASP395;
import static rollcall.operator.console.ConsoleMessages.IEF403I;
import static rollcall.operator.console.ConsoleMessages.IEF404I;
import static rollcall.operator.console.ConsoleMessages.IEF450I;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import rollcall.operator.access.FileId;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;

/** What one job writes to the console. Thread-safe. */
public final class JobLog implements MessageSink {
    private final SystemConsole console;
    private final String name;
    private final String id;
    private volatile String idSuffix = "";

    JobLog(SystemConsole console, String name, String id) {
        this.console = console;
        this.name = name;
        this.id = id;
    }

    public String name() {
        return name;
    }

    public String id() {
        return id;
    }

    /** From now on, appends this to the ids of the job's messages. */
    public void suffixIds(String suffix) {
        idSuffix = suffix;
    }

    /** The message as this job issues it. */
    public Notice stamped(Notice notice) {
        boolean fromTheOperatingSystem = notice.id().startsWith("IEE");
        return idSuffix.isEmpty() || fromTheOperatingSystem
                ? notice
                : new Notice(notice.id() + idSuffix, notice.text(), notice.details(), notice.files());
    }

    @Override
    public void wto(Notice notice) {
        console.log(LogEntry.Kind.MESSAGE, id, stamped(notice).lines(), notice.files());
    }

    /** Writes a program's own text, which may have values of the files that it has read. */
    public void wtoFromProgram(String text, Set<FileId> files) {
        console.log(LogEntry.Kind.MESSAGE, id, linesOfProgram(text), files);
    }

    /** The plus sign, as on z/OS, keeps a program's text from passing for a system message. */
    public static List<String> linesOfProgram(String text) {
        return List.of("+" + Notice.printable(text));
    }

    /** Write to operator with reply. Empty if too many prompts are open. */
    public Optional<Prompt> wtor(String text, Consumer<String> onReply) {
        return wtor(text, Set.of(), onReply);
    }

    /** The same for a text that may have values of these files. */
    public Optional<Prompt> wtor(String text, Set<FileId> files, Consumer<String> onReply) {
        return console.ask(this, Notice.printable(text), files, onReply);
    }

    /** Takes back a prompt; false if it was answered first. */
    public boolean withdraw(Prompt prompt) {
        return console.withdraw(prompt);
    }

    public void started() {
        system(HASP100.with(padded(), "STCINRDR"));
        system(HASP373.with(padded()));
        system(IEF403I.with(name, LogEntry.timeOfDay(console.now())));
    }

    public void ended(int returnCode) {
        system(IEF404I.with(name, LogEntry.timeOfDay(console.now())));
        system(HASP395.with(padded(), "RC=%04d".formatted(returnCode)));
    }

    public void abended(String systemCode) {
        system(IEF450I.with(name, name, "S" + systemCode, "U0000"));
        system(HASP395.with(padded(), "ABEND=S" + systemCode));
    }

    public void abended(int userCode) {
        String code = String.format(Locale.ROOT, "U%04d", userCode);
        system(IEF450I.with(name, name, "S000", code));
        system(HASP395.with(padded(), "ABEND=" + code));
    }

    private String padded() {
        return "%-8s".formatted(name);
    }

    private void system(Notice notice) {
        console.log(LogEntry.Kind.MESSAGE, id, notice.lines());
    }
}
