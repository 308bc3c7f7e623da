package rollcall.smarts.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import rollcall.operator.cards.Names;
import rollcall.operator.channel.Connection;
import rollcall.smarts.terminal.LineTerminal;
import rollcall.smarts.terminal.LineTerminalService;
import rollcall.svc.command.DirectoryParameter;
import rollcall.svc.command.Invocation;
import rollcall.svc.command.UserOption;
import rollcall.svc.security.Credentials;

@Command(
        name = "run",
        description = {
            "Be a line-mode terminal on standard input and output.",
            "Without PROGRAM, each line starts one (*NAME data) until *LOGOFF. *CANCEL ends a program.",
            "Exit code 1 means an abend or a refusal, 3 that the input ended while a program waited for it."
        },
        footer = "%nExample: echo END | rollcall run mysystem EMPINQ SMITH")
final class RunCommand implements Callable<Integer> {
    private static final int INPUT_ENDED = 3;

    @ParentCommand
    private Invocation rollcall;

    @Mixin
    private DirectoryParameter directory;

    @Parameters(
            index = "1..*",
            paramLabel = "[PROGRAM [DATA]]",
            hideParamSyntax = true,
            description = "The program, and what it reads first.")
    private List<String> words = new ArrayList<>();

    @Mixin
    private UserOption user;

    @Option(
            names = "--terminal",
            paramLabel = "NAME",
            description = "The terminal's name; one is made up unless given.")
    private @Nullable String terminal;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Credentials credentials = user.credentials(directory.system(), rollcall);
        String name = terminal == null ? "" : Names.checked(terminal, "a terminal name");
        try (Connection connection = Connection.open(directory.system().run(), LineTerminalService.NAME)
                .orElseThrow(directory::notRunning)) {
            LineTerminal.Result result = new LineTerminal(
                            connection, new InputStreamReader(rollcall.in, UTF_8), rollcall.out, rollcall.err)
                    .run(credentials, name, Optional.of(String.join(" ", words)).filter(line -> !line.isEmpty()));
            return switch (result) {
                case ENDED -> 0;
                case FAILED -> Invocation.FAILED;
                case INPUT_ENDED -> {
                    rollcall.fail(
                            "the input ended while the program waited for more; it was cancelled, and what it had not committed is backed out");
                    yield INPUT_ENDED;
                }
            };
        }
    }
}
