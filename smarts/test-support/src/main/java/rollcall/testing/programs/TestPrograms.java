package rollcall.testing.programs;

import java.io.IOException;
import java.time.Duration;
import java.util.StringTokenizer;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import rollcall.api.AdabasBuffer;
import rollcall.api.Area;
import rollcall.api.CancelledException;
import rollcall.api.Common;
import rollcall.api.ControlBlock;
import rollcall.api.ConversationalProgram;
import rollcall.api.Field;
import rollcall.api.Linkage;
import rollcall.api.Next;
import rollcall.api.ProgramName;
import rollcall.api.ReentrantProgram;
import rollcall.api.Session;
import rollcall.api.Storage;
import rollcall.api.Terminal;
import rollcall.api.View;

/** The programs in every test system's loadlib. They are loaded like a user's, so they know only the API. */
public final class TestPrograms {
    public static final Field.Single<Long> BALANCE = Field.number("BA");
    public static final View ACCOUNTS = View.of(1, BALANCE);

    private TestPrograms() {}

    /** Obeys its input, word by word, and asks for more after the word ASK. */
    @ProgramName("DO")
    public static class Obedient implements ConversationalProgram {
        @Override
        public void run(Session session) throws Exception {
            Script script = new Script(session);
            for (String line = session.terminal().read(); script.obey(line); ) {
                line = session.terminal().converse("?");
            }
        }
    }

    /** DO under another name, for the catalog. */
    public static final class Other extends Obedient {}

    /** DO as a re-entrant program. */
    public static final class Redo implements ReentrantProgram {
        @Override
        public Next step(Session session) throws Exception {
            return new Script(session).obey(session.terminal().read()) ? Next.input() : Next.end();
        }
    }

    /** Adds one to its first argument, after a wait, and counts its steps in working storage of its own. */
    public static final class Addone implements ReentrantProgram {
        @Override
        public Next step(Session session) {
            Area steps = session.storage().working(8);
            steps.putLong(0, steps.getLong(0) + 1);
            if (steps.getLong(0) == 1) {
                return Next.after(Duration.ofMillis(1));
            }
            Area argument = session.programs().arguments().get(0);
            argument.putLong(0, argument.getLong(0) + 1);
            session.terminal().write("added to " + argument.getLong(0) + " in " + steps.getLong(0) + " steps");
            return Next.end();
        }
    }

    /** Not re-entrant: it counts in a field. */
    public static final class Counter implements ReentrantProgram {
        private int count;

        @Override
        public Next step(Session session) {
            session.terminal().write("count " + ++count);
            return session.terminal().read().equals("END") ? Next.end() : Next.input();
        }
    }

    /** Cannot be instantiated. */
    public record Unfit(int argument) implements ConversationalProgram {
        @Override
        public void run(Session session) {}
    }

    @SuppressWarnings({"SystemExitOutsideMain", "InfiniteRecursion"})
    private static final class Script {
        private final Session session;
        private final Terminal terminal;
        private final Storage storage;
        private StringTokenizer words;

        Script(Session session) {
            this.session = session;
            terminal = session.terminal();
            storage = session.storage();
        }

        boolean obey(String line) throws Exception {
            words = new StringTokenizer(line);
            while (words.hasMoreTokens()) {
                String word = words.nextToken();
                if (word.equals("ASK")) {
                    return true;
                }
                if (!(terminalWord(word)
                        || storageWord(word)
                        || adabasWord(word)
                        || linkageWord(word)
                        || sharingWord(word))) {
                    misbehave(word);
                }
            }
            return false;
        }

        private int number() {
            return Integer.parseInt(words.nextToken());
        }

        private String rest() {
            return words.hasMoreTokens() ? words.nextToken("").strip() : "";
        }

        private void say(Object value) {
            terminal.write(String.valueOf(value));
        }

        private boolean terminalWord(String word) {
            switch (word) {
                case "SAY" -> say(words.nextToken());
                case "WRAP" -> terminal.write("abcde\nfg", number());
                case "LINES" -> IntStream.range(0, number()).forEach(this::say);
                case "FINISH" -> terminal.finish("last words");
                case "WHO" ->
                    say(terminal.info().user() + " " + terminal.info().name() + " "
                            + terminal.info().program() + " "
                            + terminal.info(999_999).isPresent());
                case "THREAD" -> say(terminal.info().thread());
                case "NAP" -> session.rollout(Duration.ofMillis(number()));
                case "COMMAND" -> session.operator().command(rest()).forEach(this::say);
                case "WTO" -> session.operator().wto(rest());
                case "WTOR" -> say(session.operator().wtor("Proceed?", Duration.ofMillis(number())));
                default -> {
                    return false;
                }
            }
            return true;
        }

        private boolean storageWord(String word) {
            switch (word) {
                case "KEEP" -> storage.working(64).putText(0, 64, words.nextToken());
                case "SHOW" -> say(storage.working(64).getText(0, 64));
                case "GETMAIN" -> storage.getmain(number());
                case "BEYOND" -> storage.working(64).getLong(60);
                case "FREETWICE", "SCRIBBLE" -> {
                    Area area = storage.getmain(64);
                    storage.getmain(8);
                    storage.freemain(area);
                    if (word.equals("SCRIBBLE")) {
                        area.putLong(0, -1);
                    } else {
                        storage.freemain(area);
                    }
                }
                default -> {
                    return false;
                }
            }
            return true;
        }

        private boolean adabasWord(String word) {
            switch (word) {
                case "SET" ->
                    session.database(1)
                            .update(session.database(1)
                                    .hold(ACCOUNTS, number())
                                    .orElseThrow()
                                    .with(BALANCE, (long) number()));
                case "GET" ->
                    say(session.database(1)
                            .read(ACCOUNTS, number())
                            .orElseThrow()
                            .get(BALANCE));
                case "READS" ->
                    IntStream.range(0, number())
                            .forEach(i -> session.database(1).read(ACCOUNTS, 1));
                case "ET" -> session.database(1).commit();
                case "OP" ->
                    say("rsp "
                            + session.adabas()
                                    .call(new ControlBlock().command("OP").database(number())));
                case "BUFFER" -> session.adabas().call(new ControlBlock().command("OP"), AdabasBuffer.record(number()));
                default -> {
                    return false;
                }
            }
            return true;
        }

        private boolean linkageWord(String word) {
            Linkage programs = session.programs();
            switch (word) {
                case "ATTACH" -> say(programs.attach(words.nextToken(), rest()));
                case "FETCH" -> programs.fetch(words.nextToken(), rest());
                case "LOAD" -> say(programs.load(words.nextToken()));
                case "DELETE" -> say(programs.delete(words.nextToken()));
                case "LINK" -> programs.link(words.nextToken(), storage.working(64));
                case "XCTL" -> programs.transfer(words.nextToken(), storage.working(64));
                case "LINKFREED" -> {
                    Area area = storage.getmain(64);
                    storage.freemain(area);
                    programs.link("ADDONE", area);
                }
                default -> {
                    return false;
                }
            }
            return true;
        }

        private boolean sharingWord(String word) {
            Common common = session.common();
            switch (word) {
                case "ENQ" -> common.enq(words.nextToken());
                case "SHARE" -> common.enqShared(words.nextToken());
                case "DEQ" -> common.deq(words.nextToken());
                case "POST" -> common.post(words.nextToken(), number());
                case "CLEAR" -> common.clear(words.nextToken());
                case "WAIT" -> say(common.await(Duration.ofMillis(number()), "NEVER", words.nextToken()));
                case "TALLY" -> {
                    Area tally = common.storage("TALLY", 4).orElseThrow();
                    tally.putInt(0, tally.getInt(0) + 1);
                    say(tally.getInt(0));
                }
                case "RELEASE" -> say(common.release("TALLY"));
                default -> {
                    return false;
                }
            }
            return true;
        }

        private void misbehave(String word) throws Exception {
            switch (word) {
                case "THROW" -> throw new IOException("as asked");
                case "DIVIDE" -> say(1 / number());
                case "ABEND" -> session.abend(number());
                case "EXIT" -> IntStream.of(3).forEach(System::exit);
                case "HALT" -> Runtime.getRuntime().halt(4);
                case "ONABEND" -> session.onAbend(message -> say("exit saw " + message));
                case "SLEEP" -> Thread.sleep(600_000);
                case "STICK" -> new Semaphore(0).acquireUninterruptibly();
                case "RECURSE" -> recurse();
                case "LOOP" -> loop();
                case "STUBBORN" -> stubborn();
                case "LINGER", "INSIST" -> linger(word.equals("INSIST"));
                case "SEE" -> say(Class.forName(words.nextToken()).getSimpleName());
                default -> throw new IllegalArgumentException(word);
            }
        }

        private void recurse() {
            session.database(1).read(ACCOUNTS, 1);
            recurse();
        }

        private static void loop() {
            while (true) {}
        }

        @SuppressWarnings("EmptyCatch")
        private static void stubborn() {
            while (true) {
                try {
                    loop();
                } catch (Throwable ignored) {
                }
            }
        }

        private void linger(boolean insist) {
            try {
                terminal.converse("?");
            } catch (CancelledException e) {
                session.operator().wto("cleaning up");
                if (insist) {
                    terminal.converse("still there?");
                }
            }
        }
    }
}
