package rollcall.smarts.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;
import rollcall.operator.remote.RemoteConsole;
import rollcall.svc.command.DirectoryParameter;
import rollcall.svc.command.Invocation;
import rollcall.svc.command.UserOption;

@Command(
        name = "console",
        description =
                "Open an operator console with history and completion. From a pipe or file, it enters one command for each line.",
        footer = "%nExample: echo 'D A,L' | rollcall console mysystem")
final class ConsoleCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation rollcall;

    @Mixin
    private DirectoryParameter directory;

    @Mixin
    private UserOption user;

    @Override
    public Integer call() throws IOException {
        try (RemoteConsole console = directory.console()) {
            user.logOnIfGiven(directory.system(), rollcall).ifPresent(console::actAs);
            if (rollcall.in == System.in && InteractiveConsole.hasTerminal()) {
                InteractiveConsole.run(console, directory.system().run().resolve("console.history"));
                return 0;
            }
            return console.issueAll(rollcall.in, rollcall.out::println) ? 0 : CmdCommand.REJECTED;
        }
    }
}
