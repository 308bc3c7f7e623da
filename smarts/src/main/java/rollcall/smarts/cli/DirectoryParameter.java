package rollcall.smarts.cli;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.remote.RemoteConsole;
import rollcall.smarts.sysparm.SysparmReader;
import rollcall.svc.server.SystemDirectory;

/** The first parameter of the commands that work on an existing system. */
final class DirectoryParameter {
    @Parameters(index = "0", paramLabel = "DIR", description = "The system directory.")
    private Path root;

    /** @throws InputException if there is no system there */
    SystemDirectory system() {
        return systemAt(root);
    }

    static SystemDirectory systemAt(Path root) {
        SystemDirectory directory = new SystemDirectory(root);
        if (!directory.hasMember(SysparmReader.MEMBER)) {
            throw new InputException(
                    Location.of(root.toString()), "there is no parmlib/SYSPARM here; 'rollcall init' creates a system");
        }
        return directory;
    }

    RemoteConsole console() throws IOException {
        return RemoteConsole.connect(system().run()).orElseThrow(this::notRunning);
    }

    InputException notRunning() {
        return new InputException(
                Location.of(root.toString()), "the system is not running; 'rollcall start' starts it");
    }
}
