package rollcall.operator.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.operator.channel.ControlChannel;
import rollcall.operator.channel.Services;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.console.SystemConsole;

class RemoteConsoleTest {
    private final SystemConsole console = new SystemConsole(Clock.systemUTC(), null);
    private final Services services = new Services();

    @TempDir
    Path run;

    @BeforeEach
    void offer() {
        ConsoleServices.offer(services, console, new CommandRouter(console));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 150})
    void aCommandReachesTheSystemHoweverDeepItsDirectory(int nameLength) throws IOException {
        Path directory = Files.createDirectory(run.resolve("d".repeat(nameLength)));
        ControlChannel channel = new ControlChannel(directory, services);
        try (channel;
                RemoteConsole remote = RemoteConsole.connect(directory).orElseThrow()) {
            List<String> lines = new ArrayList<>();
            assertThat(remote.issue("D T", lines::add)).isTrue();
            assertThat(remote.issue("NONSENSE", lines::add)).isFalse();
            assertThat(lines).extracting(line -> line.substring(0, 7)).containsExactly("IEE136I", "IEE305I");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(directory)))
                    .isEqualTo("rwx------");
        }
        assertThat(RemoteConsole.connect(directory)).isEmpty();
        assertThat(directory).isEmptyDirectory();
    }
}
