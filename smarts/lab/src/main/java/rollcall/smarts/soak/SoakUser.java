package rollcall.smarts.soak;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import rollcall.operator.access.Identity;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.terminal.Output;
import rollcall.smarts.terminal.TerminalSession;

/** One terminal user, who knows what each input must bring. It runs on the soak's thread and never waits. */
final class SoakUser {
    private static final List<String> PROGRAMS = weighted(Map.of("SOAKR", 13, "SOAKC", 4, "SOAKP", 1, "SOAKX", 2));
    private static final List<SoakPrograms.Action> ACTIONS = weighted(Map.ofEntries(
            Map.entry(SoakPrograms.Action.ECHO, 870),
            Map.entry(SoakPrograms.Action.NAP, 200),
            Map.entry(SoakPrograms.Action.MOVE, 400),
            Map.entry(SoakPrograms.Action.TAKE, 20),
            Map.entry(SoakPrograms.Action.LOCK, 20),
            Map.entry(SoakPrograms.Action.LINK, 120),
            Map.entry(SoakPrograms.Action.ATTACH, 40),
            Map.entry(SoakPrograms.Action.RESIZE, 200),
            Map.entry(SoakPrograms.Action.FLOOD, 10),
            Map.entry(SoakPrograms.Action.THROW, 2),
            Map.entry(SoakPrograms.Action.ABEND, 2),
            Map.entry(SoakPrograms.Action.EXIT, 2),
            Map.entry(SoakPrograms.Action.END, 114)));
    private static final Map<SoakPrograms.Action, String> ABENDS = Map.of(
            SoakPrograms.Action.THROW,
            "ABS0006",
            SoakPrograms.Action.ABEND,
            "ABS0007",
            SoakPrograms.Action.EXIT,
            "ABS0010");

    private final SoakRun run;
    private final Random random;
    private @Nullable TerminalSession session;
    /** The program that it has started, or empty. */
    private String program = "";

    private long startedAt;
    private long key;
    private long turn;
    private SoakPrograms.Action action = SoakPrograms.Action.ECHO;
    /** When it sent the input that is still unanswered, or -1. */
    private long sentAt = -1;

    private int answers;
    private boolean cancelled;
    private boolean loggedOff;
    private boolean mustLoop;
    private boolean scheduled;

    SoakUser(SoakRun run) {
        this.run = run;
        random = run.random;
    }

    private static <T extends Comparable<T>> List<T> weighted(Map<T, Integer> weights) {
        return new TreeMap<>(weights)
                .entrySet().stream()
                        .flatMap(entry -> Collections.nCopies(entry.getValue(), entry.getKey()).stream())
                        .toList();
    }

    /** How long it has been waiting for an answer; 0 if it is not. */
    long waitingNanos() {
        return sentAt < 0 ? 0 : Math.max(1, run.now() - sentAt);
    }

    boolean isLoggedOn() {
        return session != null;
    }

    boolean hasTransactionOpen() {
        return !program.isEmpty() && action == SoakPrograms.Action.TAKE;
    }

    /** Has it do its next thing after a pause. Someone who holds a record does not dawdle. */
    void think() {
        if (!scheduled) {
            scheduled = true;
            run.after((long) (random.nextDouble() * run.plan.thinkNanos() / (hasTransactionOpen() ? 20 : 1)), () -> {
                scheduled = false;
                act();
            });
        }
    }

    private void act() {
        if (sentAt >= 0 || loggedOff || (run.isDraining() && !hasTransactionOpen())) {
            return;
        }
        if (session == null) {
            try {
                session = run.core.terminals().logOn("", Identity.named("SOAK"), ignored -> run.hasNews(this));
            } catch (NoticeException e) {
                // Attached work has every spare TIB for the moment.
                think();
                return;
            }
        }
        enter(session);
    }

    private void enter(TerminalSession terminal) {
        boolean starting = program.isEmpty();
        String name = !starting ? program : mustLoop ? "SOAKLOOP" : PROGRAMS.get(random.nextInt(PROGRAMS.size()));
        SoakPrograms.Action next = hasTransactionOpen()
                ? SoakPrograms.Action.MOVE
                : mustLoop ? SoakPrograms.Action.END : ACTIONS.get(random.nextInt(ACTIONS.size()));
        long nextKey = starting ? run.newKey() : key;
        long nextTurn = starting ? 0 : turn + 1;
        long now = run.now();
        String input = nextKey + " " + nextTurn + " " + next + " " + account() + " " + account() + " "
                + (1 + random.nextInt(999));
        // It is refused only if the end of a cancelled program is waiting to be read, and reading that leads back here.
        if (terminal.send(starting ? "*" + name + " " + input : input)) {
            mustLoop &= !starting;
            startedAt = starting ? now : startedAt;
            program = name;
            key = nextKey;
            turn = nextTurn;
            action = next;
            sentAt = now;
            answers = 0;
        }
    }

    private int account() {
        return 1 + random.nextInt(run.plan.accounts());
    }

    /** Reads whatever has come. */
    void read() {
        for (TerminalSession terminal = session; terminal != null; terminal = session) {
            Output output = terminal.take().orElse(null);
            if (output == null) {
                return;
            }
            run.findings.observed(
                    run.now(),
                    terminal.tib().tid(),
                    output instanceof Output.Line line
                            ? line.text()
                            : output.getClass().getSimpleName());
            if (output instanceof Output.Line line) {
                readLine(line.text());
            } else if (output instanceof Output.Closed) {
                closed();
            } else {
                endOfTurn(output);
            }
        }
    }

    private void readLine(String line) {
        if (line.equals("OK " + key + " " + turn)) {
            answers++;
        } else if (line.startsWith("BAD ")) {
            answers++;
            violate(
                    line.startsWith("BAD IMAGE")
                            ? Invariant.IMAGES
                            : line.startsWith("BAD THREAD") ? Invariant.THREADS : Invariant.ANSWERS,
                    line);
        } else if (line.startsWith("BPM0018") && run.faults.explains("BPM0018", program, sentAt)) {
            // The input never reached the program. Its state is not worth keeping track of from here.
            answers++;
            drop();
        } else if (!line.isEmpty() || action != SoakPrograms.Action.FLOOD) {
            violate(Invariant.ANSWERS, "an unexpected line: " + line);
        }
    }

    private void endOfTurn(Output output) {
        Optional<Notice> failure =
                output instanceof Output.Ended ended && ended.failed() ? ended.message() : Optional.empty();
        if (failure.isPresent()) {
            run.findings.abended(failure.get().id());
            if (!isExplained(failure.get().id()) || answers > 1) {
                violate(Invariant.ANSWERS, "nothing explains " + failure.get());
            }
        } else if (!loggedOff
                && (sentAt < 0
                        || answers != 1
                        || ABENDS.containsKey(action)
                        || (output instanceof Output.Ended) != (action == SoakPrograms.Action.END))) {
            violate(
                    Invariant.ANSWERS,
                    answers + " answer(s), then " + output + (sentAt < 0 ? ", without an input" : ""));
        }
        if (sentAt >= 0) {
            run.answered(run.now() - sentAt);
        }
        sentAt = -1;
        if (output instanceof Output.Ended) {
            program = "";
            cancelled = false;
        }
        think();
    }

    private boolean isExplained(String id) {
        return !program.isEmpty()
                && (id.equals(ABENDS.get(action))
                        || (cancelled && (id.equals("ABS0002") || id.equals("ABS0003")))
                        || (loggedOff && id.equals("RCL0305"))
                        || (program.equals("SOAKLOOP") && id.equals("TMR0001"))
                        || run.faults.explains(id, program, id.startsWith("ROL") ? startedAt : sentAt));
    }

    private void closed() {
        if (!loggedOff || sentAt >= 0) {
            violate(Invariant.ANSWERS, loggedOff ? "an input was never answered" : "logged off for no reason");
        }
        session = null;
        program = "";
        sentAt = -1;
        loggedOff = false;
        think();
    }

    private void violate(Invariant invariant, String how) {
        run.findings.violated(invariant, this + ": " + how);
    }

    // What the faults do to it.

    void loopNext() {
        mustLoop = true;
    }

    void cancel(boolean byOperator) {
        if (session != null && !program.isEmpty() && !loggedOff) {
            cancelled = true;
            if (byOperator) {
                run.command("F SMARTS,CANCEL," + session.tib().tid());
            } else {
                session.send("*CANCEL");
            }
        }
    }

    void logOffByOperator() {
        if (session != null && !loggedOff) {
            cancelled = true;
            loggedOff = true;
            run.command("F SMARTS,LOGOFF," + session.tib().tid());
        }
    }

    void drop() {
        if (session != null) {
            loggedOff = true;
            session.logOff("the soak has dropped it");
        }
    }

    @Override
    public String toString() {
        return (session == null ? "a user" : "TID " + session.tib().tid()) + " in " + program + " turn " + turn + " "
                + action;
    }
}
