package rollcall.products.calls;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.svc.batch.Step;

/** Checks, once for each file that a log tells of, that the step's user may read it. */
public final class FileRights {
    private final Step step;
    private final String dd;
    private final Set<List<Integer>> admitted = new HashSet<>();

    public FileRights(Step step, String dd) {
        this.step = step;
        this.dd = dd;
    }

    /** Each is 0 where the log does not say. */
    public void admit(int database, int file) {
        if (file != FileNumbers.ET_DATA) {
            admitValues(database, file);
        }
    }

    /** The same where the buffers of a call count, which for a call on no file are ET data. */
    void admitValues(int database, int file) {
        if (file >= 0
                && file <= FileNumbers.MAX
                && step.guard().user().isPresent()
                && admitted.add(List.of(database, file))) {
            if (file != FileNumbers.ET_DATA && database != 0 && database != step.database()) {
                throw new InputException(
                        Location.of(dd),
                        "it has records of database " + database
                                + "; with security, run the step for that database and select its DBID");
            }
            step.guard().admitFile(file, false);
        }
    }
}
