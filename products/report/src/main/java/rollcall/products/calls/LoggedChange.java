package rollcall.products.calls;

import java.time.ZoneId;
import java.util.function.ToLongFunction;
import rollcall.nucleus.log.LogRecord;
import rollcall.products.report.Column;
import rollcall.products.report.FieldCatalog;
import rollcall.products.report.ReportField;
import rollcall.storage.files.Encoder;

/**
 * A change of one record, from the protection log.
 *
 * @param layout the FDT that the file had then; empty if the log does not say
 * @param first whether it is the first of its transaction
 */
public record LoggedChange(LogRecord.Change change, String layout, Status status, boolean first) {
    /** What became of its transaction. */
    public enum Status {
        COMMITTED,
        BACKEDOUT,
        /** The log ends before it does. */
        OPEN
    }

    /** What was done to the record. */
    public enum Type {
        ADD,
        UPDATE,
        DELETE
    }

    public Type type() {
        return change.before().isEmpty() ? Type.ADD : change.after().isEmpty() ? Type.DELETE : Type.UPDATE;
    }

    public int file() {
        return change.record().file();
    }

    /** A new catalogue, to which a product may add. */
    public static FieldCatalog<LoggedChange> fields(ZoneId zone) {
        return new FieldCatalog<LoggedChange>(
                        zone, logged -> Encoder.micros(logged.change.origin().time()), any -> 1)
                .add(ReportField.key(Column.number("FNR", "FNR", 5), logged -> (long) logged.file()))
                .add(ReportField.key(
                        Column.number("ISN", "ISN", 10),
                        logged -> logged.change.record().isn()))
                .add(ReportField.key(
                        Column.text("UID", "USER-ID", 8),
                        logged -> logged.change.origin().user()))
                .add(ReportField.key(
                        Column.text("JOBNAME", "JOB", 8),
                        logged -> logged.change.origin().job()))
                .add(ReportField.key(
                        Column.text("TYPE", "TYPE", 6), logged -> logged.type().name()))
                .add(ReportField.key(Column.text("STATUS", "STATUS", 9), logged -> logged.status.name()))
                .add(ReportField.key(
                        Column.number("TSN", "TSN", 8),
                        logged -> logged.change.origin().transaction()))
                .add(amount(ControlCards.COUNT, any -> 1))
                .add(amount("TRANSACTIONS", logged -> logged.first ? 1 : 0))
                .add(amount(
                        "BILEN",
                        logged -> logged.change
                                .before()
                                .map(image -> image.length)
                                .orElse(0)))
                .add(amount(
                        "AILEN",
                        logged ->
                                logged.change.after().map(image -> image.length).orElse(0)))
                .alias("FNR", "FILE")
                .alias("UID", "USERID", "TPUSERID")
                .alias("JOBNAME", "JOB")
                .alias("HOUR", "HR");
    }

    private static ReportField<LoggedChange> amount(String name, ToLongFunction<LoggedChange> reader) {
        return new ReportField<>(Column.number(name, name, 7), ReportField.Use.AMOUNT, reader::applyAsLong, "");
    }
}
