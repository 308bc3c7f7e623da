package rollcall.products.calls;

import java.util.Set;
import java.util.function.Predicate;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.access.FileId;
import rollcall.operator.access.FilesRead;
import rollcall.products.report.Definition;

/** Notes the files of whose values one online report tells something. For one thread. */
public final class ValuesSeen {
    private final Predicate<LoggedCommand> tells;
    private final FilesRead files = new FilesRead();

    public ValuesSeen(Definition<LoggedCommand> report) {
        tells = report.tellsOfValues();
    }
    /** For each record that is offered to the report, before its rules are applied. */
    public void offer(LoggedCommand record) {
        if (tells.test(record) && hasValues(record)) {
            files.add(
                    (int) record.number(Slot.DBID),
                    record.command().usesFile() ? (int) record.number(Slot.FILE) : FileNumbers.ET_DATA);
        }
    }

    private static boolean hasValues(LoggedCommand record) {
        long file = record.number(Slot.FILE);
        return (!record.command().usesFile() || (file > 0 && file <= FileNumbers.MAX))
                && record.parts().stream()
                        .anyMatch(part -> (part.type() == AdabasBuffer.RECORD || part.type() == AdabasBuffer.VALUE)
                                && part.content().length > 0);
    }

    public Set<FileId> files() {
        return files.all();
    }
}
