package rollcall.smarts.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.ExternalTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.operator.channel.ControlChannel;
import rollcall.operator.channel.Services;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.console.SystemConsole;
import rollcall.operator.remote.ConsoleServices;
import rollcall.operator.remote.RemoteConsole;

class InteractiveConsoleTest {
    @TempDir
    Path run;

    @Test
    void theInteractiveConsoleCompletesAndRemembersButKeepsNoSecret() throws IOException {
        SystemConsole console = new SystemConsole(Clock.systemUTC(), null);
        Services services = new Services();
        ConsoleServices.offer(services, console, new CommandRouter(console));
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        InputStream keys = new ByteArrayInputStream("he\t\nF X,EOJ,VER=SESAME\nexit\n".getBytes(UTF_8));
        ControlChannel channel = new ControlChannel(run, services);
        try (channel;
                RemoteConsole remote = RemoteConsole.connect(run).orElseThrow();
                Terminal terminal = new ExternalTerminal("test", "xterm", keys, screen, UTF_8)) {
            new InteractiveConsole(remote, terminal, run.resolve("history")).converse();
        }
        assertThat(screen.toString(UTF_8)).contains("Answer a prompt", "IEE341I");
        assertThat(Files.readString(run.resolve("history")))
                .contains("HELP", "VER=********")
                .doesNotContain("SESAME");
    }
}
