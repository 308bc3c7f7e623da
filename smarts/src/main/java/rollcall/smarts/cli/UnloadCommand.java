package rollcall.smarts.cli;

import static rollcall.nucleus.store.StoreMessages.RCL0205;

import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;
import rollcall.nucleus.utility.FileUnload;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.message.NoticeException;
import rollcall.svc.server.SystemDirectory;

@Command(
        name = "unload",
        description = "Write a file's committed records as JSON Lines, whether the system is up or down.",
        footer = "%nExample: rollcall unload mysystem --file 11 > employees.jsonl")
final class UnloadCommand implements Callable<Integer> {
    @ParentCommand
    private Rollcall rollcall;

    @Mixin
    private DirectoryParameter directory;

    @Mixin
    private FileOptions file;

    @Override
    public Integer call() throws IOException {
        SystemDirectory system = directory.system();
        if (!Files.isDirectory(system.database(file.database))) {
            throw new NoticeException(RCL0205.with(file.number, file.database));
        }
        try (UtilityPort port = file.open(system, rollcall)) {
            rollcall.err.println(
                    "Unloaded " + FileUnload.toJsonLines(port, file.number, rollcall.rawOut) + " record(s).");
        }
        return 0;
    }
}
