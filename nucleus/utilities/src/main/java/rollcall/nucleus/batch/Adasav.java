package rollcall.nucleus.batch;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import rollcall.nucleus.session.Usage;
import rollcall.nucleus.store.Purpose;
import rollcall.nucleus.utility.DatabaseSave;
import rollcall.nucleus.utility.FileSummary;
import rollcall.operator.display.Table;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.Step;

/** Saves a database while it runs, and restores it. */
public final class Adasav extends Utility {
    private Purpose purpose = Purpose.UTILITY;

    public Adasav() {
        super(false, "SAVE", "RESTORE", "RESTONL");
    }

    @Override
    public Usage usage() {
        return new Usage(
                "Save a database or some of its files, running or not; or restore them.",
                "SAVE --out monday.sav",
                "DDREST1",
                "DDSAVE1",
                true);
    }

    @Override
    boolean creates() {
        return purpose != Purpose.UTILITY;
    }

    @Override
    Purpose purpose() {
        return purpose;
    }

    @Override
    Action plan(UtilityCards cards, Step step) {
        Function<IntPredicate, List<Integer>> named = cards.files();
        if (!cards.function().equals("SAVE")) {
            boolean overwrite = cards.flag("OVERWRITE");
            purpose = overwrite && named.apply(any -> true).isEmpty() ? Purpose.RESTORE_ALL : Purpose.RESTORE_FILES;
            DataSet input = step.require("DDREST1", "the save");
            return database -> report(
                    step,
                    "Restored from the save",
                    DatabaseSave.restore(database.port(), input.read(), input.label(), named, overwrite));
        }
        DataSet output = step.require("DDSAVE1", "the save");
        Optional<DataSet> copy =
                cards.flag("TWOCOPIES") ? Optional.of(step.require("DDDUAL1", "the second copy")) : step.dd("DDDUAL1");
        if (step.dd("DDSAVE2").isPresent()) {
            throw cards.error("Rollcall's ADASAV writes the whole save to DDSAVE1, so it takes no DDSAVE2");
        }
        return database -> {
            List<FileSummary> files = chosen(database.port(), named);
            if (files.isEmpty()) {
                throw cards.error("database " + step.database() + " has no files");
            }
            boolean whole = named.apply(any -> true).isEmpty();
            return report(
                    step,
                    "Saved the state",
                    DatabaseSave.save(
                            database.port(),
                            whole
                                    ? List.of()
                                    : files.stream().map(FileSummary::number).toList(),
                            withCopy(output, copy),
                            Instant.now()));
        };
    }

    private static int report(Step step, String done, DatabaseSave.Result result) {
        Table table = new Table("FILE", "RECORDS");
        result.records().tailMap(1, true).forEach(table::add);
        step.print(table);
        step.print(done + " of database " + result.header().database() + " at "
                + Adarep.shown(result.header().time()) + "; ADARES needs the protection logs from "
                + result.header().firstLog() + " on");
        return 0;
    }
}
