package rollcall.testing.programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.api.ConversationalProgram;
import rollcall.api.Session;

/** Programs whose calls Review and TRIM are to see. */
public final class ReviewPrograms {
    private ReviewPrograms() {}

    /** The code, file, ISN, format buffer and search buffer, with blanks between. */
    public static ControlBlock call(Adabas adabas, String text) {
        String[] words = (text + "    ").split(" ", -1);
        ControlBlock block = new ControlBlock()
                .command(words[0])
                .database(1)
                .file(Integer.parseInt("0" + words[1]))
                .isn(Long.parseLong("0" + words[2]))
                .option(1, words[0].equals("A1") ? 'H' : ' ');
        adabas.call(
                block,
                AdabasBuffer.format(words[3]),
                AdabasBuffer.record("0000000100".repeat(9).getBytes(UTF_8)),
                AdabasBuffer.search(words[4]),
                AdabasBuffer.value("SMITH               ".getBytes(UTF_8)));
        return block;
    }

    /** Makes the calls between semicolons, and writes their responses and ISN quantities. */
    public static final class Calls implements ConversationalProgram {
        @Override
        public void run(Session session) {
            for (String text : session.terminal().read().split(";", -1)) {
                ControlBlock block = call(session.adabas(), text);
                session.terminal().write(block.response() + " " + block.isnQuantity());
            }
        }
    }

    /** Calls RVCALL with the {@code name:value} pairs between bars. */
    public static final class Rv implements ConversationalProgram {
        @Override
        public void run(Session session) {
            Map<String, String> parameters =
                    new HashMap<>(Map.of("RVC-REVIEW-TARGET", "1", "RVC-DBID", "1", "RVC-REPORT-NAME", "MINE"));
            Stream.of(("FUNCTION:" + session.terminal().read()).split("\\|", -1))
                    .map(pair -> pair.split(":", 2))
                    .forEach(pair -> parameters.put("RVC-" + pair[0], pair[1]));
            session.programs().callReview(parameters).forEach(session.terminal()::write);
        }
    }
}
