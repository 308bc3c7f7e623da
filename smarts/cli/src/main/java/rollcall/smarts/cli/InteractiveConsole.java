package rollcall.smarts.cli;

import java.io.Console;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import rollcall.operator.channel.Connection;
import rollcall.operator.command.CommandText;
import rollcall.operator.remote.RemoteConsole;

/** A console with line editing, history and completion, on which the system's messages scroll above the prompt. */
final class InteractiveConsole {

    private final RemoteConsole system;
    private final LineReader reader;
    private volatile boolean systemEnded;

    InteractiveConsole(RemoteConsole system, Terminal terminal, Path historyFile) {
        this.system = system;
        reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(new DefaultParser().escapeChars(null).quoteChars(new char[0]))
                .completer((ignored, line, candidates) -> complete(line, candidates))
                .history(new HistoryWithoutSecrets())
                .variable(LineReader.HISTORY_FILE, historyFile)
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .build();
    }

    /** Whether both standard input and standard output are a terminal. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean hasTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException e) {
            // Before Java 22, having a console is all that there is to ask.
            return true;
        }
    }

    /** Runs on the process's own terminal until the operator leaves or the system ends. */
    public static void run(RemoteConsole system, Path historyFile) throws IOException {
        try (Terminal terminal =
                TerminalBuilder.builder().system(true).dumb(true).build()) {
            new InteractiveConsole(system, terminal, historyFile).converse();
        }
    }

    void converse() throws IOException {
        try (Connection log = system.openLog().orElseThrow(() -> new EOFException("the system has ended"))) {
            Thread operator = Thread.currentThread();
            Thread watcher = new Thread(() -> showLog(log, operator), "console-log");
            watcher.setDaemon(true);
            watcher.start();
            reader.printAbove("HELP lists the commands, Tab completes them, EXIT or Ctrl-D leaves the system running.");
            while (!systemEnded && readAndIssue()) {
                reader.getHistory().save();
            }
        }
    }

    private boolean readAndIssue() throws IOException {
        try {
            String line = reader.readLine("===> ").strip();
            if (RemoteConsole.isFarewell(line)) {
                return false;
            }
            synchronized (this) {
                if (!line.isEmpty()) {
                    system.issue(line, reader::printAbove);
                }
            }
            return true;
        } catch (UserInterruptException e) {
            return true;
        } catch (EndOfFileException e) {
            return false;
        }
    }

    private void showLog(Connection log, Thread operator) {
        try {
            while (true) {
                reader.printAbove(log.receive().text());
            }
        } catch (EOFException e) {
            // The lock keeps the interrupt from cutting off the response to an EOJ.
            synchronized (this) {
                systemEnded = true;
                reader.printAbove("The system has ended.");
                operator.interrupt();
            }
        } catch (IOException e) {
            // The operator left.
        }
    }

    /** Offers each command up to its next blank or comma, so that jobs complete first and their verbs next. */
    private void complete(ParsedLine line, List<Candidate> candidates) {
        String typed = line.line().substring(0, line.cursor()).stripLeading().toUpperCase(Locale.ROOT);
        int wordStart = typed.lastIndexOf(' ') + 1;
        try {
            system.completions().stream()
                    .filter(command -> command.startsWith(typed))
                    .map(command -> command.substring(wordStart, endOfPart(command, typed.length())))
                    .distinct()
                    .forEach(word -> candidates.add(
                            new Candidate(word.strip(), word.strip(), null, null, null, null, word.endsWith(" "))));
        } catch (IOException e) {
            systemEnded = true;
        }
    }

    private static int endOfPart(String command, int from) {
        for (int i = from; i < command.length(); i++) {
            if (command.charAt(i) == ' ' || command.charAt(i) == ',') {
                return i + 1;
            }
        }
        return command.length();
    }

    private static final class HistoryWithoutSecrets extends DefaultHistory {
        @Override
        public void add(Instant time, String line) {
            super.add(time, CommandText.loggable(line));
        }
    }
}
