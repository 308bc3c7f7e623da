package rollcall.smarts.terminal;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import rollcall.api.Reply;
import rollcall.api.Screen;
import rollcall.dispatcher.core.Tib;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.operator.access.Identity;
import rollcall.operator.message.Notice;

/** A terminal in the same JVM that is worked by code: enter a line, then wait for the answer. For one thread. */
public final class ScriptedTerminal implements AutoCloseable {
    private static final Duration ANSWER_LIMIT = Duration.ofSeconds(60);

    /** The lines that an input brought, and what ended the turn. */
    public record Answer(List<String> lines, Output end) {
        /** All of it as the user would see it. */
        public String text() {
            Optional<Notice> message = end instanceof Output.Ended ended
                    ? ended.message()
                    : end instanceof Output.Closed closed ? Optional.of(closed.reason()) : Optional.empty();
            return Stream.of(lines.stream(), message.stream(), screen().stream())
                    .flatMap(part -> part.map(Object::toString))
                    .collect(joining("\n"));
        }

        public Optional<Screen> screen() {
            return end instanceof Output.Prompt prompt ? prompt.screen() : Optional.empty();
        }
    }

    private final Doorbell news = new Doorbell();
    private final TerminalSession session;

    /** @throws NoticeException if the logon is refused */
    public ScriptedTerminal(Terminals terminals, String name, String user) {
        this(terminals, name, user, ScreenSize.NONE);
    }

    public ScriptedTerminal(Terminals terminals, String name, String user, ScreenSize size) {
        this(terminals, name, Identity.named(user), size);
    }

    public ScriptedTerminal(Terminals terminals, String name, Identity user, ScreenSize size) {
        session = terminals.logOn(name, user, size, ignored -> news.ring());
    }

    public Tib tib() {
        return session.tib();
    }

    /** Enters a line without waiting for the answer. */
    public ScriptedTerminal enter(String line) {
        return sent(session.send(line));
    }

    /** Answers a screen without waiting for what follows. */
    public ScriptedTerminal enter(Reply reply) {
        return sent(session.send(reply));
    }

    private ScriptedTerminal sent(boolean taken) {
        if (!taken) {
            throw new IllegalStateException("it is not the turn of " + tib().name());
        }
        return this;
    }

    public Answer answer() throws TimeoutException {
        long deadline = System.nanoTime() + ANSWER_LIMIT.toNanos();
        List<String> lines = new ArrayList<>();
        while (deadline - System.nanoTime() > 0) {
            Output output = session.take().orElse(null);
            if (output == null) {
                news.await(deadline - System.nanoTime());
            } else if (output instanceof Output.Line line) {
                lines.add(line.text());
            } else {
                return new Answer(lines, output);
            }
        }
        throw new TimeoutException(tib().name() + " got no answer in " + ANSWER_LIMIT.toSeconds() + " seconds");
    }

    /** Drops the line. */
    @Override
    public void close() {
        session.logOff("its connection was closed");
    }
}
