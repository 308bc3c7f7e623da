package rollcall.smarts.program;

import static java.util.Objects.requireNonNull;
import static rollcall.smarts.message.ProgramMessages.ABS0010;
import static rollcall.smarts.message.ProgramMessages.TAW0001;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rollcall.api.Reply;
import rollcall.api.Screen;
import rollcall.api.Terminal;
import rollcall.api.TerminalInfo;
import rollcall.dispatcher.core.Tib;
import rollcall.dispatcher.core.WaitReason;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.terminal.RunningProgram;
import rollcall.smarts.terminal.TerminalSession;

/** WRT, WRTC, WRTD, READ and GETCHR. */
final class ProgramTerminal implements Terminal {
    private final ProgramRun run;
    private final TerminalSession terminal;
    private final Runnable onUse;
    private String input = "";
    private @Nullable Reply reply;

    private record Info(
            int tid,
            String name,
            String user,
            boolean isAttached,
            boolean isControl,
            int rows,
            int columns,
            String program,
            int thread)
            implements TerminalInfo {}

    ProgramTerminal(ProgramRun run, Runnable onUse) {
        this.run = run;
        this.onUse = onUse;
        terminal = run.terminal;
    }

    @Override
    public void write(String text) {
        write(text, MAX_LENGTH);
    }

    @Override
    public void write(String text, int lineLength) {
        run.control.call("WRT");
        writeLines(text, lineLength);
    }

    /** Begins a write between two steps. */
    Wait startWriting(String text) {
        run.control.call("WRT");
        return writing(text, MAX_LENGTH);
    }

    private void writeLines(String text, int lineLength) {
        Wait written = writing(text, lineLength);
        if (written != Wait.NONE) {
            run.control.await(written);
        }
    }

    /** Writes as many lines as the terminal has room for, and the others as it gets room. */
    private Wait writing(String text, int lineLength) {
        if (text.length() > MAX_LENGTH || lineLength < 1) {
            throw run.control.abend(TAW0001.with(run.program()));
        }
        onUse.run();
        run.control.checkTerminal();
        Iterator<String> lines = linesOf(text, lineLength).iterator();
        return Wait.until(WaitReason.OUTPUT, () -> {
                    while (lines.hasNext() && terminal.hasRoomForOutput()) {
                        writeLine(lines.next());
                    }
                    return !lines.hasNext();
                })
                .unlessOver();
    }

    private static List<String> linesOf(String text, int lineLength) {
        List<String> lines = new ArrayList<>();
        for (String line : text.isEmpty() ? List.of("") : text.lines().toList()) {
            int start = 0;
            do {
                int end = line.codePointCount(start, line.length()) > lineLength
                        ? line.offsetByCodePoints(start, lineLength)
                        : line.length();
                lines.add(line.substring(start, end));
                start = end;
            } while (start < line.length());
        }
        return lines;
    }

    private void writeLine(String line) {
        try {
            terminal.write(line);
        } catch (NoticeException e) {
            throw run.control.abend(e.notice());
        }
    }

    @Override
    public String read() {
        run.control.call("READ");
        return input;
    }

    /** Moves input that has come from its pool buffer to where {@link #read()} finds it. */
    void receive() {
        if (terminal.hasInput()) {
            TerminalSession.Input taken = terminal.takeInput();
            input = taken.line();
            reply = taken.reply().orElse(null);
        }
    }

    @Override
    public String converse(String prompt) {
        run.control.access();
        if (!prompt.isEmpty()) {
            writeLines(prompt, MAX_LENGTH);
        }
        run.control.await(askForInput(Optional.empty()));
        receive();
        return input;
    }

    @Override
    public Reply converse(Screen screen) {
        run.control.await(askForInput(Optional.of(screen)));
        receive();
        return requireNonNull(reply);
    }

    @Override
    public Optional<Reply> reply() {
        run.control.call("READ");
        return Optional.ofNullable(reply);
    }

    Wait askForInput(Optional<Screen> screen) {
        run.control.call("WRTC");
        if (terminal.isAttached()) {
            throw run.control.abend(
                    ABS0010.with(run.program(), "WRTC").detail("attached work has no terminal to wait for"));
        }
        if (screen.isPresent() && !terminal.device().size().takes(screen.get())) {
            throw run.control.abend(ABS0010.with(run.program(), "WRTC")
                    .detail("the screen needs a 3270 terminal of "
                            + screen.get().rows() + " rows and " + screen.get().columns() + " columns"));
        }
        run.control.checkTerminal();
        // A cancel that was delayed must not let the user's next input vanish.
        run.control.check(true);
        onUse.run();
        terminal.prompt(screen);
        return Wait.until(WaitReason.INPUT, terminal::hasInput);
    }

    @Override
    public void finish(String text) {
        run.control.call("WRTD");
        if (!terminal.isLoggedOff()) {
            writeLines(text, MAX_LENGTH);
        }
        throw run.control.unwind(new Unwind.End(Optional.empty()));
    }

    @Override
    public TerminalInfo info() {
        run.control.call("GETCHR");
        return describe(terminal, run.name());
    }

    @Override
    public Optional<TerminalInfo> info(int tid) {
        run.control.call("GETCHR");
        return terminal.table()
                .withTid(tid)
                .map(other -> describe(
                        other, other.program().map(RunningProgram::name).orElse("")));
    }

    private static TerminalInfo describe(TerminalSession session, String program) {
        Tib tib = session.tib();
        return new Info(
                tib.tid(),
                tib.name(),
                tib.user(),
                session.isAttached(),
                session.device().isControl(),
                session.device().size().rows(),
                session.device().size().columns(),
                program,
                tib.threadNumber());
    }
}
