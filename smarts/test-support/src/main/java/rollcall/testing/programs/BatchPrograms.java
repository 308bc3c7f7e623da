package rollcall.testing.programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Locale;
import java.util.function.UnaryOperator;
import rollcall.api.ConversationalProgram;
import rollcall.api.FileLayout;
import rollcall.api.JobStep;
import rollcall.api.Session;

/** Programs that run as job steps. */
public final class BatchPrograms {
    private BatchPrograms() {}

    /** Copies IN to OUT in upper case, and returns its PARM; or abends. */
    public static final class Upper implements ConversationalProgram {
        @Override
        public void run(Session session) throws IOException {
            JobStep step = session.job().orElseThrow();
            try (OutputStream out = step.write("OUT")) {
                out.write(new String(step.read("in").readAllBytes(), UTF_8)
                        .toUpperCase(Locale.ROOT)
                        .getBytes(UTF_8));
            }
            session.terminal().write(step.jobName() + " " + step.stepName() + " has copied");
            if (step.parm().equals("ABEND")) {
                session.abend(77);
            }
            step.setReturnCode(Integer.parseInt(step.parm()));
        }
    }

    /** Makes more calls than ADALIMIT allows a transaction. */
    public static final class Total implements ConversationalProgram {
        @Override
        public void run(Session session) {
            FileLayout accounts = session.database(1).layout(1);
            long total = 0;
            for (int i = 0; i < 20; i++) {
                total += session.database(1)
                        .read(accounts.view(accounts.number("BA")), 1 + i % 2)
                        .orElseThrow()
                        .get(accounts.number("BA"));
            }
            session.terminal().write("total " + total);
        }
    }

    public static final class Dawdle implements ConversationalProgram {
        @Override
        public void run(Session session) {
            session.rollout(Duration.ofHours(1));
        }
    }

    public static final class Mount implements ConversationalProgram {
        @Override
        public void run(Session session) {
            session.operator()
                    .wto("GOT "
                            + session.operator()
                                    .wtor("WHICH TAPE", Duration.ofHours(1))
                                    .orElseThrow());
        }
    }

    /** A field exit. */
    public static final class Initial implements UnaryOperator<String> {
        @Override
        public String apply(String name) {
            return name.substring(0, 1) + ".";
        }
    }
}
