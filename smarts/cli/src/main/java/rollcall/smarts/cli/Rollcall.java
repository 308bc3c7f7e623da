package rollcall.smarts.cli;

import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.smarts.message.Failures;
import rollcall.smarts.system.Version;
import rollcall.svc.batch.BatchProgram;
import rollcall.svc.batch.ReportFormat;
import rollcall.svc.command.Invocation;
import rollcall.svc.command.Subcommand;

/** The entry point. Results go to standard output, progress and errors to standard error. */
@Command(
        name = "rollcall",
        description = "A z/OS-style address space with an Adabas-compatible database.",
        footer = "%nExamples: rollcall demo; rollcall init mysystem --demo; rollcall start --help",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Rollcall.VersionText.class)
public final class Rollcall extends Invocation {
    /** By their places in the help; see {@link Subcommand#position()}. */
    private static final Map<Class<?>, Integer> OWN_COMMANDS = Map.of(
            InitCommand.class,
            100,
            StartCommand.class,
            110,
            CmdCommand.class,
            120,
            ConsoleCommand.class,
            130,
            RunCommand.class,
            140,
            LoadCommand.class,
            150,
            UnloadCommand.class,
            160,
            ExplainCommand.class,
            400,
            CompletionCommand.class,
            900);

    public Rollcall(
            InputStream in, OutputStream out, OutputStream err, Map<String, String> environment, boolean atTerminal) {
        super(in, out, err, environment, atTerminal);
    }

    public static void main(String[] arguments) {
        // Not System.out, which would hide a full disk or a closed pipe from unload.
        Rollcall rollcall = new Rollcall(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                System.err,
                System.getenv(),
                isTerminal(Path.of("/proc/self/fd/2")));
        System.exit(rollcall.execute(arguments));
    }

    private static boolean isTerminal(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException e) {
            return false;
        }
    }

    /** Returns the exit code. */
    public int execute(String... arguments) {
        if (arguments.length > 0 && arguments[0].equals("help")) {
            return execute(Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help"))
                    .toArray(String[]::new));
        }
        try {
            return parserFor(arguments.length == 0 ? "" : arguments[0])
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .registerConverter(DataFormat.class, name -> formatOf(DataFormat.class, name))
                    .registerConverter(ReportFormat.class, name -> formatOf(ReportFormat.class, name))
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setExecutionExceptionHandler((failure, command, parsed) -> fail(Failures.describe(failure)))
                    .execute(arguments);
        } catch (OutOfMemoryError | LinkageError e) {
            return fail(Failures.describe(e));
        } finally {
            out.flush();
        }
    }

    /** Records and events come only as JSON Lines, for which json will do as well. */
    private static <E extends Enum<E>> E formatOf(Class<E> formats, String name) {
        return Stream.of(name, name + "l")
                .flatMap(spelling -> EnumSet.allOf(formats).stream()
                        .filter(format -> format.name().equalsIgnoreCase(spelling)))
                .findFirst()
                .orElseThrow(() -> new CommandLine.TypeConversionException("expected one of "
                        + EnumSet.allOf(formats).toString().toLowerCase(Locale.ROOT) + ", not '" + name + "'"));
    }

    /** To read the options of every command would take half a second, so a call that names one gets only that. */
    private CommandLine parserFor(String name) {
        CommandLine line = new CommandLine(this);
        Optional<Class<?>> named = commandNamed(name);
        named.map(List::<Class<?>>of).orElseGet(Rollcall::allCommands).forEach(line::addSubcommand);
        if (named.isEmpty()) {
            BatchProgram.installed().stream()
                    .filter(program -> !program.usage().equals(BatchProgram.Usage.STEP_ONLY))
                    .forEach(program -> BatchCommand.addTo(line, this, program));
        }
        Map<String, CommandLine.IHelpSectionRenderer> sections = new HashMap<>(line.getHelpSectionMap());
        // Folded to the width of the other text, an example could not be pasted.
        sections.put(
                CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER,
                help -> String.join("", help.commandSpec().usageMessage().footer())
                                .replace("%n", "\n") + "\n");
        return line.setHelpSectionMap(sections);
    }

    /** The script of {@code completion} is made from all commands. */
    private static Optional<Class<?>> commandNamed(String name) {
        Predicate<Class<?>> wanted = type -> type != CompletionCommand.class
                && requireNonNull(type.getAnnotation(Command.class)).name().equals(name);
        return OWN_COMMANDS.keySet().stream()
                .filter(wanted)
                .findFirst()
                .or(() -> installed()
                        .<Class<?>>map(ServiceLoader.Provider::type)
                        .filter(wanted)
                        .findFirst());
    }

    private static List<Class<?>> allCommands() {
        Map<Class<?>, Integer> positions = new HashMap<>(OWN_COMMANDS);
        installed()
                .forEach(provider ->
                        positions.put(provider.type(), provider.get().position()));
        return positions.keySet().stream()
                .sorted(Comparator.<Class<?>, Integer>comparing(positions::get).thenComparing(Class::getName))
                .toList();
    }

    private static Stream<ServiceLoader.Provider<Subcommand>> installed() {
        return ServiceLoader.load(Subcommand.class, Rollcall.class.getClassLoader()).stream();
    }

    static final class VersionText implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"rollcall " + Version.current()};
        }
    }
}
