package rollcall.smarts.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Write the script that completes commands and options in bash and zsh.",
        footer = "%nExample: source <(rollcall completion)")
final class CompletionCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Override
    public void run() {
        spec.commandLine()
                .getOut()
                .print(picocli.AutoComplete.bash("rollcall", spec.root().commandLine()));
    }
}
