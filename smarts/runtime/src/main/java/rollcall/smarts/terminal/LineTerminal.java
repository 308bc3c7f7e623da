package rollcall.smarts.terminal;

import static rollcall.smarts.message.SystemMessages.RCL0305;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import rollcall.operator.channel.Connection;
import rollcall.operator.channel.Frame;
import rollcall.operator.message.Causes;
import rollcall.svc.security.Credentials;

/** The user's end of a line-mode terminal. It reads a line of input only when the system asks for one. */
public final class LineTerminal {
    /** How a session ended. */
    public enum Result {
        ENDED,
        FAILED,
        /** The program wanted input, and there was no more. */
        INPUT_ENDED
    }

    private final Connection connection;
    private final Reader keyboard;
    private final PrintWriter screen;
    private final PrintWriter messages;
    private final BlockingQueue<Runnable> events = new ArrayBlockingQueue<>(64);
    private final Semaphore inputWanted = new Semaphore(0);
    private boolean singleProgram;
    private boolean programRunning;
    private boolean reading;
    private @Nullable Result result;

    public LineTerminal(Connection connection, Reader keyboard, PrintWriter screen, PrintWriter messages) {
        this.connection = connection;
        this.keyboard = keyboard;
        this.screen = screen;
        this.messages = messages;
    }

    /** Runs one program to its end, or without one, whatever the user starts until the input ends. */
    public Result run(Credentials credentials, String terminalName, Optional<String> startLine)
            throws IOException, InterruptedException {
        singleProgram = startLine.isPresent();
        connection.send(LineTerminalService.LOGON, ByteBuffer.wrap(credentials.encode()));
        connection.send(LineTerminalService.LOGON, terminalName);
        // Each has a thread, so that a cancel or an EOJ is seen while the user is typing.
        background("screen", this::receiveFrames);
        background("keyboard", this::readLines);
        startLine.ifPresentOrElse(this::send, this::askForInput);
        while (result == null) {

            events.take().run();
        }
        screen.flush();
        return result;
    }

    private static void background(String name, Callable<Void> work) {
        Thread thread = new Thread(new FutureTask<>(work), name);
        thread.setDaemon(true);
        thread.start();
    }

    private @Nullable Void receiveFrames() throws InterruptedException {
        try {
            while (true) {
                Frame frame = connection.receive();
                events.put(() -> show(frame));
            }
        } catch (IOException e) {
            events.put(() -> end("The system has ended."));
            return null;
        }
    }

    private @Nullable Void readLines() throws InterruptedException {
        BufferedReader lines = new BufferedReader(keyboard);
        try {
            while (true) {
                inputWanted.acquire();
                String line = lines.readLine();
                events.put(() -> typed(line));
            }
        } catch (IOException e) {
            events.put(() -> end("The input cannot be read: " + Causes.of(e)));
            return null;
        }
    }

    private void askForInput() {
        if (!reading) {
            reading = true;
            inputWanted.release();
        }
    }

    private void typed(@Nullable String line) {
        reading = false;
        if (line == null) {
            result = programRunning ? Result.INPUT_ENDED : Result.ENDED;
        } else if (line.isBlank() && !programRunning) {
            askForInput();
        } else {
            send(line.replace("\uFEFF", ""));
        }
    }

    private void send(String line) {
        try {
            programRunning = true;
            connection.send(LineTerminalService.INPUT, line);
        } catch (IOException e) {
            // The other thread reports the end, after whatever the system said last.
        }
    }

    private void show(Frame frame) {
        switch (frame.type()) {
            case LineTerminalService.LINE -> {
                screen.println(frame.text());
                if (screen.checkError()) {
                    end("The output cannot be written, so the terminal is dropped.");
                }
            }
            case LineTerminalService.PROMPT -> askForInput();
            case LineTerminalService.CLOSED -> end(frame.text());
            default -> programEnded(frame.type() == LineTerminalService.FAILED, frame.text());
        }
    }

    private void programEnded(boolean failed, String message) {
        programRunning = false;
        if (singleProgram) {
            say(message);
            result = failed ? Result.FAILED : Result.ENDED;
        } else if (!message.startsWith(RCL0305.id())) {
            // That one comes again at once, with the end of the session.
            say(message);
            askForInput();
        }
    }

    private void end(String message) {
        say(message);
        result = message.endsWith(TerminalSession.OWN_REQUEST) ? Result.ENDED : Result.FAILED;
    }

    private void say(String message) {
        screen.flush();
        if (!message.isEmpty()) {
            messages.println(message);
        }
    }
}
