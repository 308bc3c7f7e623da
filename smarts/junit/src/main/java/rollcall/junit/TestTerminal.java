package rollcall.junit;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import rollcall.api.Key;
import rollcall.api.Screen;
import rollcall.smarts.terminal.Output;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.smarts.terminal.TerminalSession;

/**
 * A terminal that a test works. Each input waits, for up to a minute, until it is the user's turn again, and returns what the
 * user sees then: the lines that were written, any abend message, and a formatted screen as its rows. For one thread.
 */
public final class TestTerminal implements AutoCloseable {
    private final ScriptedTerminal terminal;
    private final Map<String, String> typed = new HashMap<>();
    private ScriptedTerminal.Answer last = new ScriptedTerminal.Answer(List.of(), Output.Ended.NORMALLY);

    TestTerminal(ScriptedTerminal terminal) {
        this.terminal = terminal;
    }

    /** Enters a line: {@code *PROGRAM data}, or a running program's input. */
    public String enter(String line) {
        send(line);
        return answer();
    }

    /** Enters a line without waiting, as for a program that has to wait for a held record. {@link #answer()} must follow. */
    public void send(String line) {
        if (last.screen().isPresent() && !TerminalSession.isCancel(line)) {
            throw new IllegalStateException("a formatted screen is shown; use type and press");
        }
        terminal.enter(line);
    }

    /** Replaces what an input field of the screen holds. */
    public TestTerminal type(String field, String text) {
        screen().reply(Key.ENTER, Map.of(field, text), 0);
        typed.put(field, text);
        return this;
    }

    /** Sends the screen. */
    public String press(Key key) {
        boolean sendsFields = !EnumSet.of(Key.CLEAR, Key.PA1, Key.PA2, Key.PA3).contains(key);
        terminal.enter(screen().reply(key, sendsFields ? typed : Map.of(), screen().cursorPosition()));
        return answer();
    }

    public String answer() {
        try {
            typed.clear();
            last = terminal.answer();
            return last.text();
        } catch (TimeoutException e) {
            throw new AssertionError(e.getMessage(), e);
        }
    }

    /** @throws IllegalStateException if no formatted screen is shown */
    public Screen screen() {
        return last.screen()
                .orElseThrow(() -> new IllegalStateException("no formatted screen is shown, but: " + last.text()));
    }

    /** Whether a program is waiting for input. */
    public boolean isInProgram() {
        return last.end() instanceof Output.Prompt;
    }

    /** Whether the last input ended in an abend, or its program could not start. */
    public boolean hasFailed() {
        return last.end() instanceof Output.Ended ended && ended.failed();
    }

    /** The terminal's name, for operator commands. */
    public String name() {
        return terminal.tib().name();
    }

    /** Drops the line. */
    @Override
    public void close() {
        terminal.close();
    }
}
