package rollcall.products.racf;

import java.io.IOException;
import java.time.Instant;
import rollcall.svc.batch.BatchProgram;
import rollcall.svc.batch.Step;

/** RACF commands as a job step. */
public final class RacfProgram implements BatchProgram {
    private static final int FAILED = 8;

    @Override
    public String name() {
        return "IKJEFT01";
    }

    @Override
    public Usage usage() {
        return Usage.STEP_ONLY;
    }

    @Override
    public int run(Step step) throws IOException {
        step.failWith(FAILED);
        RacfDeck deck =
                new RacfDeck(step.require("SYSTSIN", "the RACF commands").deck());
        deck.run(new RepositoryFile(step.system()), step.guard().user(), Instant.now(), step::warn)
                .forEach(step::print);
        step.print(deck.size() + " command(s) done");
        return 0;
    }
}
