package rollcall.smarts.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Write the script that completes commands and options in bash and zsh.",
        footer = "%nExample: source <(rollcall completion)")
final class CompletionCommand implements Runnable {
    /** Where Picocli's function knows nothing, it answers with an empty word, which keeps the shell from offering files. */
    private static final String FILES_OTHERWISE = """
        function _rollcall_or_files() {
          _complete_rollcall "$@"
          [ -n "${COMPREPLY[*]}" ] || { COMPREPLY=(); compopt -o default 2>/dev/null; }
        }
        complete -F _rollcall_or_files -o default rollcall
        """;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Override
    public void run() {
        // Picocli offers the constants of an enum as Java spells them, and the help has them in lower case.
        spec.commandLine()
                .getOut()
                .print(Pattern.compile("_option_args=\\(.*?\\)")
                                .matcher(picocli.AutoComplete.bash(
                                        "rollcall", spec.root().commandLine()))
                                .replaceAll(values ->
                                        Matcher.quoteReplacement(values.group().toLowerCase(Locale.ROOT)))
                        + FILES_OTHERWISE);
    }
}
