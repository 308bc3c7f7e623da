package rollcall.smarts.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.svc.batch.BatchProgram;
import rollcall.svc.batch.Step;
import rollcall.svc.command.DatabaseOption;
import rollcall.svc.command.DirectoryParameter;
import rollcall.svc.command.Invocation;
import rollcall.svc.command.UserOption;

/** A utility or a product's batch program as a subcommand. */
@Command
final class BatchCommand implements Callable<Integer> {
    private final BatchRun run;

    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private DirectoryParameter directory;

    @Mixin
    private DatabaseOption database;

    @Mixin
    private UserOption user;

    @Parameters(index = "1..*", paramLabel = "CARD", description = "The function and its parameters, as on the cards.")
    private List<String> words = new ArrayList<>();

    @Option(names = "--cards", paramLabel = "FILE", description = "A deck, which is read behind those.")
    private @Nullable String deck;

    @Option(names = "--dd", paramLabel = "NAME=FILE", description = "The file for a DD name.")
    private Map<String, String> named = new LinkedHashMap<>();

    private BatchCommand(BatchRun run) {
        this.run = run;
    }

    static void addTo(CommandLine parent, Invocation rollcall, BatchProgram program) {
        String name = program.command();
        BatchProgram.Usage usage = program.usage();
        BatchRun run = new BatchRun(rollcall, program);
        CommandSpec command =
                program.makesReports() ? ReportCommand.of(run) : CommandSpec.forAnnotatedObject(new BatchCommand(run));
        command.usageMessage()
                .description(usage.purpose())
                .footer("%nExample: rollcall " + name + " mysystem " + usage.example());
        (program.makesReports() ? Map.<String, String>of() : shorthands(usage))
                .forEach((option, dd) -> command.addOption(CommandLine.Model.OptionSpec.builder(option)
                        .type(String.class)
                        .paramLabel("FILE")
                        .description("The same as --dd " + dd + "=FILE.")
                        .build()));
        parent.addSubcommand(name, command);
    }

    private static Map<String, String> shorthands(BatchProgram.Usage usage) {
        Map<String, String> options = new TreeMap<>(Map.of("--in", usage.input(), "--out", usage.output()));
        options.values().removeIf(String::isEmpty);
        return options;
    }

    @Override
    public Integer call() throws IOException {
        BatchProgram program = run.program();
        Map<String, String> paths = new LinkedHashMap<>(named);
        Optional.ofNullable(deck).ifPresent(path -> paths.put(Step.CARDS, path));
        shorthands(program.usage())
                .forEach((option, dd) -> Optional.ofNullable(
                                requireNonNull(spec).findOption(option).<String>getValue())
                        .ifPresent(path -> paths.put(dd, path)));
        try {
            return run.execute(directory.system(), database.id, user, words, paths, "");
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            String hint = shorthands(program.usage()).entrySet().stream()
                    .filter(option ->
                            !paths.containsKey(option.getValue()) && message.startsWith(option.getValue() + ":"))
                    .map(option -> "; give " + option.getKey() + " FILE")
                    .findFirst()
                    .orElse("");
            throw new BadValueException(message + hint);
        }
    }
}
