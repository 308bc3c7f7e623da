package rollcall.smarts.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.nucleus.exchange.DataOptions;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.exchange.RecordWriter;
import rollcall.nucleus.exchange.Rejects;
import rollcall.nucleus.fdt.Platform;
import rollcall.nucleus.utility.FileScan;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.svc.batch.OpenFiles;
import rollcall.svc.command.DatabaseOption;
import rollcall.svc.command.DirectoryParameter;
import rollcall.svc.command.Invocation;
import rollcall.svc.command.NamedFile;
import rollcall.svc.command.UserOption;
import rollcall.svc.security.Security;
import rollcall.svc.server.SystemDirectory;

@Command(
        name = "unload",
        description =
                "Write a file's committed records, whether the system is up or down: as JSON Lines, unless --format or the name of --out says otherwise.",
        footer = "%nExample: rollcall unload mysystem --file 11 > employees.jsonl")
final class UnloadCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation rollcall;

    @Mixin
    private DirectoryParameter directory;

    @Option(
            names = "--file",
            required = true,
            paramLabel = "N",
            converter = FileNumberConverter.class,
            description = "The file number.")
    private int file;

    @Mixin
    private DatabaseOption database;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The file to write or replace, whole or not at all; standard output unless given.")
    private String out = NamedFile.STANDARD;

    @Option(names = "--long-names", description = "Name the fields by their long names.")
    private boolean longNames;

    @Mixin
    private FormatOptions format;

    @Mixin
    private UserOption user;

    @Override
    public Integer call() throws IOException {
        SystemDirectory system = directory.system();

        DataOptions options = format.with(false, false, longNames, Optional.empty(), List.of())
                .on(Platform.in(system.parmlib()));
        DataFormat chosen =
                options.format().or(() -> DataFormat.byEndingOf(out)).orElse(DataFormat.JSONL);
        format.warnOfUnused(chosen, rollcall::warn);
        if (chosen == DataFormat.JSONL && !options.encoding().orElse(UTF_8).equals(UTF_8)) {
            rollcall.warn("--encoding has no effect; JSON Lines are UTF-8");
        }
        if (longNames && chosen != DataFormat.JSONL && chosen != DataFormat.CSV) {
            rollcall.warn("--long-names has no effect on this format");
        }
        try (OpenFiles files = new OpenFiles();
                Security security = UserOption.securityOf(system);
                UtilityPort port = UtilityPort.openExisting(
                        system,
                        database.id,
                        user.guard(security, system, database.id, rollcall).admit("ADAULD", "UNLOAD"),
                        rollcall::warn)) {
            RecordReader records = FileScan.of(port, file).records();
            try (RecordWriter writer = RecordWriter.open(
                    new NamedFile(rollcall, files, out).write(), records.fdt(), options.with(chosen))) {
                long count = records.copyTo(writer, Rejects.none());
                files.commit();
                rollcall.err.println("Unloaded " + count + " record(s).");
            }
        }
        return 0;
    }
}
