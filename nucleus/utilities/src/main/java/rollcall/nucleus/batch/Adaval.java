package rollcall.nucleus.batch;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntPredicate;
import rollcall.nucleus.session.Usage;
import rollcall.nucleus.utility.FileSummary;
import rollcall.nucleus.utility.ListCheck;
import rollcall.operator.display.Table;
import rollcall.svc.batch.Step;

/** Checks inverted lists against records. */
public final class Adaval extends Utility {
    private static final int FAULTS_SHOWN = 100;

    public Adaval() {
        super(true, "VALIDATE");
    }

    @Override
    public Usage usage() {
        return new Usage(
                "Check the records of files, and their inverted lists against them. Exit code 8 means a fault.",
                "FILE=11,12",
                "",
                "",
                true);
    }

    @Override
    Action plan(UtilityCards cards, Step step) {
        Function<IntPredicate, List<Integer>> named = cards.files();
        return database -> {
            List<FileSummary> files = chosen(database.port(), named);
            if (files.isEmpty()) {
                throw cards.error("database " + step.database() + " has no files");
            }
            Table table = new Table("FILE", "RECORDS", "ENTRIES", "FAULTS");
            AtomicLong faults = new AtomicLong();
            for (FileSummary file : files) {
                ListCheck.Result result = ListCheck.of(database.port(), file.number(), fault -> {
                    if (faults.incrementAndGet() <= FAULTS_SHOWN) {
                        step.print(fault);
                    }
                });
                table.add(file.number(), result.records(), result.entries(), result.faults());
            }
            step.print(table);
            step.print(
                    faults.get() == 0
                            ? "The lists agree with the records"
                            : "ADADBS SALVAGE builds the lists anew, and drops damaged records; a restore and ADARES bring those back");
            return faults.get() == 0 ? 0 : ERROR;
        };
    }
}
