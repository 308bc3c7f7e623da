package rollcall.smarts.program;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rollcall.api.Area;
import rollcall.api.ControlBlock;
import rollcall.api.Field;
import rollcall.api.Next;
import rollcall.api.ReentrantProgram;
import rollcall.api.Session;
import rollcall.api.View;

/** Re-entrant programs that ask for every wait between two steps. They are loaded like a user's, so they know only the API. */
final class NextPrograms {
    private NextPrograms() {}

    /** Asks for one wait in each step, as the words of its input say. Once it has been linked to, it reads its words from its argument. */
    public static final class Steps implements ReentrantProgram {
        private static final int WORDS = 200;

        @Override
        public Next step(Session session) {
            Area state = session.storage().working(2 * WORDS + 4);
            int done = state.getInt(2 * WORDS);
            state.putInt(2 * WORDS, done + 1);
            if (done == 0) {
                List<Area> arguments = session.programs().arguments();
                state.putText(
                        0,
                        WORDS,
                        arguments.isEmpty()
                                ? session.terminal().read()
                                : arguments.get(0).getText(WORDS, WORDS));
            }
            String[] words = state.getText(0, WORDS).strip().split(" ", -1);
            if (done > 0 && words[done - 1].startsWith("HOLD=")) {
                session.terminal()
                        .write(session.database(1)
                                .held(accounts(), session.answer())
                                .map(row -> "held " + row.get(Field.number("BA")))
                                .orElse("none"));
            } else if (done > 0 && words[done - 1].startsWith("CALL=")) {
                session.terminal().write("rsp " + session.answer().block().response());
            }
            return done == words.length ? Next.end() : obey(session, state, words[done]);
        }

        private static View accounts() {
            return View.of(1, Field.number("BA"));
        }

        private static Next obey(Session session, Area state, String word) {
            String value = word.substring(word.indexOf('=') + 1);
            state.putText(WORDS, WORDS, value.replace('/', ' '));
            return switch (word.split("=", 2)[0]) {
                case "HOLD" -> session.database(1).holdNext(accounts(), Long.parseLong(value));
                case "CALL", "QUIET" ->
                    Next.call(new ControlBlock()
                            .command(value.substring(0, 2))
                            .database(Integer.parseInt(value.substring(2))));
                case "ENQ" -> Next.enq(value);
                case "SHARE" -> Next.enqShared(value);
                case "SAY" -> Next.write(value);
                case "LINES" ->
                    Next.write(IntStream.range(0, Integer.parseInt(value))
                            .mapToObj(Integer::toString)
                            .collect(Collectors.joining("\n")));
                case "ASK" -> Next.input();
                case "LINK" -> Next.link("STEPS", state);
                case "LINKTO" -> Next.link(value, state);
                case "BLOCK" -> {
                    session.programs().link("STEPS", state);
                    yield Next.write("back");
                }
                case "ANSWER" -> Next.write(session.answer().toString());
                default -> throw new IllegalArgumentException(word);
            };
        }
    }
}
