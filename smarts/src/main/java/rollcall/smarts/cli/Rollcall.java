package rollcall.smarts.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.operator.message.Notice;
import rollcall.products.report.ReportFormat;
import rollcall.smarts.message.Failures;
import rollcall.smarts.system.Version;
import rollcall.svc.batch.BatchProgram;

/** The entry point. Results go to standard output, progress and errors to standard error. */
@Command(
        name = "rollcall",
        description = "A z/OS-style address space with an Adabas-compatible database.",
        footer = "%nExamples: rollcall demo; rollcall init mysystem --demo; rollcall start --help",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Rollcall.VersionText.class)
public final class Rollcall {
    static final int FAILED = 1;
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            InitCommand.class,
            StartCommand.class,
            CmdCommand.class,
            ConsoleCommand.class,
            RunCommand.class,
            LoadCommand.class,
            UnloadCommand.class,
            SubmitCommand.class,
            RacfCommand.class,
            AuditCommand.class,
            ArchiveDemoCommand.class,
            SysplexCommand.class,
            ExplainCommand.class,
            SoakCommand.class,
            BenchCommand.class,
            CompletionCommand.class);

    final InputStream in;
    final OutputStream rawOut;
    final PrintWriter out;
    final PrintWriter err;

    final Map<String, String> environment;
    boolean atTerminal;

    public Rollcall(InputStream in, OutputStream out, OutputStream err) {
        this(in, out, err, System.getenv());
    }

    public Rollcall(InputStream in, OutputStream out, OutputStream err, Map<String, String> environment) {
        this.environment = environment;
        this.in = in;
        rawOut = out;
        this.out = new PrintWriter(new OutputStreamWriter(out, UTF_8), true);
        this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
    }

    public static void main(String[] arguments) {
        // Not System.out, which would hide a full disk or a closed pipe from unload.
        Rollcall rollcall = new Rollcall(System.in, new FileOutputStream(FileDescriptor.out), System.err);
        rollcall.atTerminal = isTerminal(Path.of("/proc/self/fd/2"));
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
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> type != CompletionCommand.class
                        && requireNonNull(type.getAnnotation(Command.class))
                                .name()
                                .equals(name))
                .toList();
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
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

    int fail(String cause) {
        err.println("rollcall: " + cause);
        return FAILED;
    }

    void warn(String warning) {
        err.println("rollcall: warning: " + Notice.printable(warning));
    }

    static final class VersionText implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"rollcall " + Version.current()};
        }
    }
}
