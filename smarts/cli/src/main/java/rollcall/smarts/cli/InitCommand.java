package rollcall.smarts.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Encodings;
import rollcall.smarts.setup.NewSystem;
import rollcall.smarts.setup.SystemCreation;
import rollcall.svc.command.DatabaseOption;
import rollcall.svc.command.Invocation;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.LoginFile;

@Command(
        name = "init",
        description = "Write a new system, with an empty database.",
        footer = "%nExample: rollcall init mysystem --demo")
final class InitCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation rollcall;

    @Parameters(paramLabel = "DIR", description = "The directory to create.")
    private Path root;

    @Option(names = "--demo", description = "Add the sample programs, and files 11 (EMPLOYEES) and 12 (VEHICLES).")
    private boolean demo;

    @Option(
            names = "--free-ports",
            description =
                    "Listen on any free ports rather than 49152, 3270 and 10443; run/endpoints.properties says which.")
    private boolean freePorts;

    @Option(
            names = "--secure",
            description = "Turn security on: every door wants an identity, and what is not permitted is refused.")
    private boolean secure;

    @Option(
            names = "--db",
            paramLabel = "ID",
            converter = DatabaseOption.DatabaseId.class,
            description = "The id of its database; 1 unless given. Each member of a sysplex needs its own.")
    private int database = NewSystem.DATABASE;

    @Option(
            names = "--mainframe",
            arity = "0..1",
            fallbackValue = "IBM037",
            paramLabel = "CODEPAGE",
            description =
                    "Follow the mainframe: new files get this EBCDIC code page, or IBM037, and programs its signs and response codes.")
    private @Nullable String mainframe;

    @Override
    public Integer call() throws IOException {
        new SystemCreation(
                        database,
                        demo,
                        secure,
                        freePorts,
                        Optional.ofNullable(mainframe).map(name -> CodePage.of(Encodings.named(name))))
                .createIn(new SystemDirectory(root));
        rollcall.out.println(
                secure
                        ? "The administrator's login is in " + LoginFile.of(new SystemDirectory(root))
                                + "; 'rollcall racf' adds users and rights."
                        : "The login for the web console and Zowe is in " + LoginFile.of(new SystemDirectory(root))
                                + ".");
        rollcall.out.println("Created " + root + ". Its settings are in parmlib/; 'rollcall start' runs it.");
        return 0;
    }
}
