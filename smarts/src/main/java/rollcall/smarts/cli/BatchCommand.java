package rollcall.smarts.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
import rollcall.nucleus.fdt.AdacmpCards;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.svc.batch.BatchProgram;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.OpenFiles;
import rollcall.svc.batch.Step;
import rollcall.svc.security.Security;
import rollcall.svc.server.SystemDirectory;

/** A utility or a product's batch program as a subcommand. */
@Command
final class BatchCommand implements Callable<Integer> {
    private final Rollcall rollcall;
    private final BatchProgram program;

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

    private BatchCommand(Rollcall rollcall, BatchProgram program) {
        this.rollcall = rollcall;
        this.program = program;
    }

    static void addTo(CommandLine parent, Rollcall rollcall, BatchProgram program) {
        String name = program.name().toLowerCase(Locale.ROOT);
        BatchProgram.Usage usage = program.usage();
        CommandSpec command = CommandSpec.forAnnotatedObject(new BatchCommand(rollcall, program));
        command.usageMessage()
                .description(usage.purpose())
                .footer("%nExample: rollcall " + name + " mysystem " + usage.example());
        shorthands(usage)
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
        SystemDirectory system = directory.system();
        Map<String, String> paths = new LinkedHashMap<>();
        named.forEach((dd, path) -> paths.put(dd.toUpperCase(Locale.ROOT), path));
        shorthands(program.usage())
                .forEach((option, dd) -> Optional.ofNullable(
                                requireNonNull(spec).findOption(option).<String>getValue())
                        .ifPresent(path -> paths.put(dd, path)));
        Set<String> unused = new LinkedHashSet<>(paths.keySet());
        PrintWriter report =
                NamedFile.STANDARD.equals(paths.get(program.usage().output())) ? rollcall.err : rollcall.out;
        try (OpenFiles files = new OpenFiles();
                Security security = UserOption.securityOf(system)) {
            Optional<DataSet> cards = Optional.ofNullable(deck == null ? paths.get(Step.CARDS) : deck)
                    .map(path -> new NamedFile(rollcall, files, path));
            Step step = new Step(
                    system,
                    database.id,
                    user.guard(security, system, database.id, rollcall),
                    dd -> {
                        unused.remove(dd);
                        return dd.equals(Step.CARDS)
                                ? Optional.of(new Cards(words, cards))
                                : Optional.ofNullable(paths.get(dd)).map(path -> new NamedFile(rollcall, files, path));
                    },
                    report::println,
                    rollcall::warn);
            int code = run(step, paths);
            files.commit();
            unused.forEach(dd -> rollcall.warn(dd + " has no effect here"));
            return code;
        }
    }

    private int run(Step step, Map<String, String> paths) throws IOException {
        try {
            return program.run(step);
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

    /** Each word is a card. A shell has taken the apostrophes off a definition, so they are put back. */
    private record Cards(List<String> words, Optional<DataSet> file) implements DataSet {
        @Override
        public String label() {
            return file.map(DataSet::label).orElse("the command line");
        }

        @Override
        public Deck deck() throws IOException {
            List<Card> cards = new ArrayList<>();
            words.forEach(word -> cards.add(new Card(
                    Location.of("the command line"),
                    word.replaceFirst("(?i)^(" + AdacmpCards.KINDS + "|FIELD|NAME|UNTIL)=([^']+)$", "$1='$2'"))));
            cards.addAll(file.isPresent() ? file.get().deck().cards() : List.of());
            return new Deck(label(), cards);
        }

        @Override
        public InputStream read() throws IOException {
            return new ByteArrayInputStream(deck().cards().stream()
                    .map(card -> card.text() + "\n")
                    .collect(joining())
                    .getBytes(UTF_8));
        }

        @Override
        public OutputStream write() throws IOException {
            throw new IOException("the cards cannot be written to");
        }

        @Override
        public Optional<Path> path() {
            return Optional.empty();
        }
    }
}
