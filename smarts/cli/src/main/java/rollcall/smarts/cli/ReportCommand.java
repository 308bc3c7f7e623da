package rollcall.smarts.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import rollcall.operator.cards.Value;
import rollcall.svc.batch.Step;
import rollcall.svc.command.DatabaseOption;
import rollcall.svc.command.DeckParameters;
import rollcall.svc.command.OutputOptions;
import rollcall.svc.command.UserOption;

/** A product that makes reports from the logs, as a subcommand. */
@Command
final class ReportCommand implements Callable<Integer> {
    private static final String REPORT = "--report";

    private final BatchRun run;

    @Mixin
    private DatabaseOption database;

    @Mixin
    private UserOption user;

    @Mixin
    private DeckParameters deck;

    @Mixin
    private OutputOptions output;

    @Option(
            names = "--in",
            paramLabel = "LOG",
            description = "A log, or a directory of logs; those of the database unless given.")
    private @Nullable String input;

    @Option(names = "--dd", paramLabel = "NAME=FILE", description = "The file for a DD name.")
    private Map<String, String> named = new LinkedHashMap<>();

    @Spec
    private @Nullable CommandSpec spec;

    private ReportCommand(BatchRun run) {
        this.run = run;
    }

    static CommandSpec of(BatchRun run) {
        CommandSpec command = CommandSpec.forAnnotatedObject(new ReportCommand(run));
        return !run.program().hasNamedReports()
                ? command
                : command.addOption(CommandLine.Model.OptionSpec.builder(REPORT)
                        .type(List.class)
                        .auxiliaryTypes(String.class)
                        .paramLabel("NAME")
                        .description("A supplied or saved report, as on a USE card.")
                        .build());
    }

    @Override
    public Integer call() throws IOException {
        List<String> names = requireNonNull(spec).commandLine().getParseResult().matchedOptionValue(REPORT, List.of());
        Optional<String> given = deck.file();
        if (given.isEmpty() && names.isEmpty()) {
            throw deck.missing(run.program().hasNamedReports() ? ", or " + REPORT + " NAME" : "");
        }
        Map<String, String> paths =
                new LinkedHashMap<>(Map.of(run.program().usage().output(), output.file));
        Optional.ofNullable(input)
                .ifPresent(path -> paths.put(run.program().usage().input(), path));
        given.ifPresent(path -> paths.put(Step.CARDS, path));
        paths.putAll(named);
        return run.execute(
                deck.directory.system(),
                database.id,
                user,
                names.stream().map(name -> "USE " + new Value.Quoted(name)).toList(),
                paths,
                output.format().name());
    }
}
