package rollcall.svc.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.remote.RemoteConsole;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.Parmlib;

/** The first parameter of the commands that work on an existing system. */
public final class DirectoryParameter {
    @Parameters(index = "0", paramLabel = "DIR", description = "The system directory.")
    private Path root;

    /** @throws InputException if there is no system there */
    public SystemDirectory system() {
        return systemAt(root);
    }

    public static SystemDirectory systemAt(Path root) {
        SystemDirectory directory = new SystemDirectory(root);
        if (Files.exists(directory.unfinishedMark())) {
            throw new InputException(
                    Location.of(root.toString()), "'rollcall init' has not finished here; run it again");
        }
        if (!directory.hasMember(Parmlib.SYSPARM)) {
            throw new InputException(
                    Location.of(root.toString()), "there is no parmlib/SYSPARM here; 'rollcall init' creates a system");
        }
        return directory;
    }

    public RemoteConsole console() throws IOException {
        return RemoteConsole.connect(system().run()).orElseThrow(this::notRunning);
    }

    public InputException notRunning() {
        return new InputException(
                Location.of(root.toString()), "the system is not running; 'rollcall start' starts it");
    }
}
