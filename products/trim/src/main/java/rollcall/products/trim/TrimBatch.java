package rollcall.products.trim;

import java.io.IOException;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.products.calls.CallFields;
import rollcall.products.calls.ChangeSource;
import rollcall.products.calls.CommandSource;
import rollcall.products.calls.ControlCards;
import rollcall.products.calls.LogPass;
import rollcall.products.calls.LoggedChange;
import rollcall.products.report.BatchPass;
import rollcall.products.report.Definition;
import rollcall.products.report.FieldCatalog;
import rollcall.products.report.ReportField;
import rollcall.svc.batch.BatchProgram;
import rollcall.svc.batch.Step;

/** TRIM's reports over command and protection logs. */
public final class TrimBatch implements BatchProgram {
    private static final LogPass.DdNames NAMES = new LogPass.DdNames("TRMLOG", "TRMPRT", "TRMOUT");

    @Override
    public String name() {
        return "TRIM";
    }

    @Override
    public boolean makesReports() {
        return true;
    }

    @Override
    public Usage usage() {
        return new Usage(
                "Make TRIM's reports from the command or protection log.",
                "- --format json <<< $'REPORT\\nCONTROL UID,FNR'",
                NAMES.input(),
                BatchPass.OUTPUT,
                false);
    }

    @Override
    public int run(Step step) throws IOException {
        step.failWith(LogPass.ERROR);
        Deck deck = LogPass.cardsOf(step, "TRMPARM");
        ControlCards.Input input = ControlCards.inputOf(deck, ControlCards.LogType.COMMAND);
        ZoneId zone = ZoneId.systemDefault();
        if (input.type() == ControlCards.LogType.PROTECTION) {
            return new LogPass<>(
                            step,
                            NAMES,
                            new ChangeSource((report, change) -> true),
                            new ControlCards<>(LoggedChange.fields(zone), step::warn).read(deck))
                    .run("TRM", input.limit(), ControlCards.tooWide(step));
        }
        boolean totals = input.type() == ControlCards.LogType.PRESUM;
        FieldCatalog<LoggedCommand> fields = TrimFields.of(zone);
        List<Definition<LoggedCommand>> reports = new ControlCards<>(fields, step::warn).read(deck);
        reports.forEach(report -> report.fields()
                .map(ReportField::name)
                .filter(name -> totals
                        ? !Presum.FIELDS.contains(name)
                        : name.equals("SPE") || CallFields.OF_CLIENTS.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException(report.where(), "a " + input.type() + " record has no " + name);
                }));
        LoggedCommand.Kind kind = totals ? LoggedCommand.Kind.PRESUM : LoggedCommand.Kind.COMMAND;
        Set<Boolean> ofKind = new HashSet<>();
        CommandSource source = new CommandSource((report, record) -> {
            ofKind.add(record.isOf(kind));
            return record.isOf(kind);
        });
        int code = new LogPass<>(step, NAMES, source, reports).run("TRM", input.limit(), ControlCards.tooWide(step));
        if (ofKind.equals(Set.of(false))) {
            step.warn("the log has records, but no " + kind + " record; INPUT LOGTYPE= says which are read");
        }
        return code;
    }
}
