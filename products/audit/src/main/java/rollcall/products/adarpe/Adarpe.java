package rollcall.products.adarpe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_130;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_131;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_133;
import static rollcall.storage.files.FileMessages.RCL0201;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import rollcall.nucleus.log.KeptRecords;
import rollcall.nucleus.log.LogInput;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.session.Usage;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.Causes;
import rollcall.operator.message.NoticeException;
import rollcall.products.auditlog.ChangeLogPlace;
import rollcall.products.calls.FileRights;
import rollcall.products.calls.LogPass;
import rollcall.svc.batch.BatchProgram;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.Step;
import rollcall.svc.router.LinkRoutine;

/** ADARPE: several extracts in one pass over the log of changes. */
public final class Adarpe implements BatchProgram {
    private static final String INPUT = "DDCLOG";

    @Override
    public String name() {
        return "ADARPE";
    }

    @Override
    public Usage usage() {
        return new Usage(
                "Extract changes from the log of an Audit Server's FILE destination.",
                "EXTRACT NAME=ALL OUTPUTFILE=OUT FORMAT=JSON --in mysystem/audit/AUDIT/tlog --out changes.jsonl",
                INPUT,
                "OUT",
                true);
    }

    @Override
    public int run(Step step) throws IOException {
        step.guard().admit(name(), "EXTRACT");
        List<Extract> extracts =
                ExtractCards.read(step.require(Step.CARDS, "the cards").deck(), step::warn);
        if (step.database() != LinkRoutine.DEFAULT_DATABASE
                && extracts.stream().anyMatch(extract -> extract.database() == 0)) {
            step.warn("an EXTRACT without DBID takes the changes of every database");
        }
        DataSet input = inputOf(step);
        Optional<MergeFiles> merge = extracts.stream().allMatch(extract -> extract.level() == Extract.Level.NONE)
                ? Optional.empty()
                : Optional.of(new MergeFiles(step));
        try (KeptRecords kept = new KeptRecords()) {
            Extraction pass = new Extraction(
                    extracts.stream()
                            .map(extract -> new ExtractOutput(extract, step))
                            .toList(),
                    kept,
                    new FileRights(step, INPUT),
                    step);
            LogOrder order = merge.isPresent()
                    ? new LogOrder(merge.get().read(pass::takeCarried), Adarpe::refuseOrder)
                    : new LogOrder(ChangeLogPlace.START, pass::noteGap);
            read(input, order, pass);
            if (order.isRepeated()) {
                refuseOrder("they have had all of this input, and the logs up to "
                        + order.reached().log());
            }
            long carried = merge.isPresent() ? pass.carryOver(merge.get().write(order.reached())) : 0;
            print(step, pass.finish(carried));
            return pass.hasGaps() ? LogPass.WARNING : 0;
        }
    }

    private static void refuseOrder(String cause) {
        throw MergeFiles.refusal(cause + "; give the next log, or remove both files to begin anew");
    }

    private static DataSet inputOf(Step step) {
        DataSet input = step.dd(INPUT)
                .orElseThrow(() ->
                        new NoticeException(ERROR_131.with().detail("it is missing; on the command line, give --in")));
        if (input.path().filter(path -> !Files.isReadable(path)).isPresent()) {
            throw new NoticeException(ERROR_131.with().detail(input.label() + " does not exist, or may not be read"));
        }
        return input;
    }

    private static void read(DataSet input, LogOrder order, Extraction pass) throws IOException {
        boolean[] extracting = {false};
        try {
            new LogInput(LogKind.TRANSACTION, body -> {
                        extracting[0] = true;
                        if (order.admit(body)) {
                            pass.take(body);
                        }
                        extracting[0] = false;
                        return true;
                    })
                    .read(input);
        } catch (InputException | NoticeException e) {
            boolean isNewer = e instanceof NoticeException refusal
                    && refusal.notice().id().equals(RCL0201.id());
            throw extracting[0] || isNewer
                    ? e
                    : new NoticeException(ERROR_133.with().detail(String.valueOf(e.getMessage())));
        }
    }

    private static void print(Step step, List<String> lines) {
        Optional<DataSet> own = step.dd("PRINT");
        if (own.isEmpty()) {
            lines.forEach(step::print);
            return;
        }
        try {
            OutputStream out = own.get().write();
            out.write((String.join("\n", lines) + "\n").getBytes(UTF_8));
            out.flush();
        } catch (IOException e) {
            throw new NoticeException(ERROR_130.with().detail(Causes.of(e)));
        }
    }
}
