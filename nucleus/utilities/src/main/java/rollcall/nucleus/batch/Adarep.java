package rollcall.nucleus.batch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.log.ProtectionLogs;
import rollcall.nucleus.utility.FileSummary;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.display.Table;
import rollcall.svc.batch.Step;

/** Reports a database's files, their layouts, and what utilities have done to it. */
public final class Adarep extends Utility {
    public Adarep() {
        super(true, "REPORT");
    }

    @Override
    public Usage usage() {
        return new Usage("Report the files of a database and their fields.", "FILE=11 CPLIST", "", "", true);
    }

    @Override
    Action plan(UtilityCards cards, Step step) {
        Function<IntPredicate, List<Integer>> named = cards.files();
        boolean noFiles = cards.flag("NOFILE");
        boolean noFields = cards.flag("NOFDT");
        boolean checkpoints = cards.flag("CPLIST");
        return database -> {
            UtilityPort port = database.port();
            List<FileSummary> files = chosen(port, named);
            ProtectionLogs logs = new ProtectionLogs(LogKind.PROTECTION.directory(port.directory()));
            List<Integer> numbers = logs.numbers();
            step.print("Database " + step.database() + ": "
                    + port.nucleus().map(job -> "nucleus " + job + " is active").orElse("no nucleus is active")
                    + ", protection logs " + numbers.get(0) + " to " + numbers.get(numbers.size() - 1));
            Table table = new Table("FILE", "NAME", "DEFINED", "RECORDS", "TOP-ISN", "DATA-KIB", "DESCRIPTORS");
            files.forEach(file -> table.add(
                    file.number(),
                    file.fdt().name(),
                    shown(file.defined()),
                    file.records(),
                    file.topIsn(),
                    file.dataBytes() >> 10,
                    file.entries().size()));
            step.print("");
            step.print(table);
            if (checkpoints) {
                step.print("");
                step.print(checkpoints(logs, numbers.get(0)));
            }
            for (FileSummary file : noFiles || noFields ? List.<FileSummary>of() : files) {
                step.print("");
                step.print(("File " + file.number() + " " + file.fdt().name()).strip() + ":");
                step.print(fields(file));
            }
            return 0;
        };
    }

    /** A time in the form that ADARES takes. */
    static String shown(Instant time) {
        return DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss.SSSXXX", Locale.ROOT)
                .format(time.atZone(ZoneId.systemDefault()));
    }

    private static Table checkpoints(ProtectionLogs logs, int first) throws IOException {
        Table table = new Table("LOG", "TIME", "CHECKPOINT", "FILE");
        logs.read(first, (log, record) -> {
            if (record instanceof LogRecord.Utility utility) {
                table.add(log, shown(utility.time()), utility.action(), utility.file());
            } else if (record instanceof LogRecord.Note note && note.checkpoint()) {
                table.add(log, shown(note.origin().time()), "C1 " + new String(note.data(), ISO_8859_1), 0);
            }
            return true;
        });
        return table;
    }

    private static Table fields(FileSummary file) {
        Table table = new Table(
                "LEVEL", "NAME", "LONG-NAME", "LENGTH", "FORMAT", "DECIMALS", "OPTIONS", "ENTRIES", "MADE-OF");
        Fdt fdt = file.fdt();
        Stream.concat(fdt.definitions().stream(), fdt.specials().stream()).forEach(field -> {
            int list = fdt.descriptors().indexOf(field);
            FieldDefinition.Traits traits = field.traits();
            table.add(
                    field.isDerived() ? "" : field.level(),
                    field.name(),
                    field.longName(),
                    field.isGroup() ? "" : field.length(),
                    field.isGroup() ? "" : field.format(),
                    traits.decimals() == 0 ? "" : traits.decimals(),
                    Stream.concat(field.options().stream(), Stream.of(traits.mask(), traits.system()))
                            .filter(Objects::nonNull)
                            .map(Object::toString)
                            .collect(joining(",")),
                    list < 0 ? "" : file.entries().get(list),
                    field.isDerived() ? field.derivation() : "");
        });
        return table;
    }
}
