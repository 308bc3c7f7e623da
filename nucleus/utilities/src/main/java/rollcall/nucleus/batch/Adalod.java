package rollcall.nucleus.batch;

import java.util.List;
import java.util.Optional;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.exchange.Rejects;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtSource;
import rollcall.nucleus.fdt.Platform;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.session.Usage;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.FileSummary;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.Step;

/** Loads a new file, or adds to one. */
public final class Adalod extends Utility {
    public Adalod() {
        super(false, "LOAD", "UPDATE");
    }

    @Override
    public Usage usage() {
        return new Usage(
                "Load a file from what ADACMP, ADAULD or ADAREORG has written, or add to one.",
                "LOAD FILE=30 --in fines.uld",
                "DDEBAND",
                "",
                true);
    }

    @Override
    boolean creates() {
        return true;
    }

    @Override
    Action plan(UtilityCards cards, Step step) {
        int file = cards.file();
        boolean isNew = cards.function().equals("LOAD");
        boolean isns = cards.flag("USERISN");
        long most = cards.count("NUMREC", isNew ? 0 : 1, Isns.MAX);
        long skipped = cards.count("SKIPREC", 0, 0);
        long firstIsn = isNew ? cards.count("MINISN", 1, 1) : 1;
        List<Parameter> names = isNew ? cards.all("NAME") : List.of();
        List<Parameter> auditNames = isNew ? cards.all("AUDITID") : List.of();
        boolean refreshable = isNew && cards.flag("PGMREFRESH");
        List<Parameter> settings = isNew ? cards.fileSettings() : List.of();
        Platform platform = Platform.in(step.system().parmlib());
        DataCards data = new DataCards(cards, platform);
        DataSet input = step.require("DDEBAND", "the records");
        if (step.dd("DDISN").isPresent()) {
            throw cards.error("Rollcall's ADALOD deletes no records, so it takes no DDISN");
        }
        return database -> {
            UtilityPort port = database.port();
            Optional<Fdt> present = port.files().stream()
                    .filter(found -> found.number() == file)
                    .map(FileSummary::fdt)
                    .findFirst();
            Rejects rejects = DataCards.rejects(step);
            RecordReader reader = data.open(
                    step,
                    input,
                    isns,
                    () -> present.map(fdt ->
                                    new FdtSource(fdt).configure(settings).parse(any -> {}))
                            .orElseThrow(() -> new InputException(
                                    Location.of(input.label()),
                                    "it is not compressed, and so has no layout; ADACMP comes first")),
                    rejects);
            FdtSource layout = new FdtSource(
                            reader.format() == DataFormat.COMPRESSED ? platform.applyTo(reader.fdt()) : reader.fdt())
                    .configure(settings)
                    .allowRefresh(refreshable);
            if (firstIsn > 1) {
                layout.lowestIsn(firstIsn);
            }
            names.forEach(layout::rename);
            auditNames.forEach(layout::auditAs);
            try (reader;
                    FileLoad load = isNew
                            ? FileLoad.begin(
                                    port,
                                    file,
                                    port.withHyperexits(layout.parse(any -> {}), step::warn),
                                    false,
                                    firstIsn)
                            : FileLoad.appendTo(port, file)) {
                long count = most == 0
                        ? 0
                        : load.keepIsns(isns).rejectTo(rejects).addAll(reader.slice(skipped, most), input.label());
                if (load.hasRenumbered()) {
                    step.warn("the records have got new ISNs; USERISN=YES keeps those that they had");
                }
                step.print("File " + file + " of database " + step.database() + " has " + load.finish() + " record(s)");
                return most == 0 ? 0 : DataCards.outcome(step, input.label(), count, "loaded", rejects);
            }
        };
    }
}
