package rollcall.smarts.demo;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;
import rollcall.svc.command.DirectoryParameter;
import rollcall.svc.command.Invocation;
import rollcall.svc.command.Subcommand;
import rollcall.svc.command.UserOption;
import rollcall.svc.security.Security;
import rollcall.svc.server.SystemDirectory;

@Command(
        name = "archive-demo",
        description = "Load the demo of Data Archiving into databases 1 and 2 of a system, or load it again.",
        footer = "%nExample: rollcall archive-demo mysystem")
public final class ArchiveDemoCommand implements Callable<Integer>, Subcommand {
    @ParentCommand
    private Invocation rollcall;

    @Mixin
    private DirectoryParameter directory;

    @Mixin
    private UserOption user;

    @Override
    public Integer call() throws IOException {
        SystemDirectory system = directory.system();
        try (Security security = UserOption.securityOf(system)) {
            ArchivingDemo.load(
                    system,
                    database -> user.guard(security, system, database, rollcall).admit("ADALOD", "LOAD"),
                    rollcall.out::println);
        }
        return 0;
    }

    @Override
    public int position() {
        return 320;
    }
}
