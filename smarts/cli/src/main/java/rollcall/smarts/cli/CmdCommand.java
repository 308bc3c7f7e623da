package rollcall.smarts.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import rollcall.operator.remote.RemoteConsole;
import rollcall.svc.command.DirectoryParameter;
import rollcall.svc.command.Invocation;
import rollcall.svc.command.UserOption;

@Command(
        name = "cmd",
        description = "Enter one operator command and print its response. Exit code 4 means that it was rejected.",
        footer = "%nExample: rollcall cmd mysystem 'F SMARTS,TLIST'")
final class CmdCommand implements Callable<Integer> {
    static final int REJECTED = 4;

    @ParentCommand
    private Invocation rollcall;

    @Mixin
    private DirectoryParameter directory;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "COMMAND",
            description = "The command. Several words are joined by blanks.")
    private List<String> words;

    @Mixin
    private UserOption user;

    @Override
    public Integer call() throws IOException {
        try (RemoteConsole console = directory.console()) {
            user.logOnIfGiven(directory.system(), rollcall).ifPresent(console::actAs);
            return console.issue(String.join(" ", words), rollcall.out::println) ? 0 : REJECTED;
        }
    }
}
