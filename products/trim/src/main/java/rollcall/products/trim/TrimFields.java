package rollcall.products.trim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.ZoneId;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.products.calls.CallFields;
import rollcall.products.calls.ControlCards;
import rollcall.products.report.Column;
import rollcall.products.report.FieldCatalog;
import rollcall.products.report.ReportField;

/** The fields of a command, under TRIM's names too. */
final class TrimFields {
    private TrimFields() {}

    static FieldCatalog<LoggedCommand> of(ZoneId zone) {
        return CallFields.of(zone)
                .add(new ReportField<>(
                        Column.number(ControlCards.COUNT, "Count", 7),
                        ReportField.Use.AMOUNT,
                        command -> command.number(Slot.COMMANDS),
                        ""))
                .add(new ReportField<>(
                        Column.text("SPE", "Special-Key", Presum.MAX_KEY_BYTES),
                        ReportField.Use.KEY,
                        command -> new String(
                                command.part(LoggedCommand.SPECIAL_KEY).orElse(new byte[0]), ISO_8859_1),
                        String.valueOf(LoggedCommand.SPECIAL_KEY)))
                .alias("TPUSERID", "UID", "USER")
                .alias("JOBNAME", "JOB")
                .alias("NATPROG", "PGM")
                .alias("HOUR", "HR")
                .alias("RSPSUB", "ACBXERRC")
                .alias("LCMP", "ACBXLCMP")
                .alias("LDEC", "ACBXLDEC");
    }
}
