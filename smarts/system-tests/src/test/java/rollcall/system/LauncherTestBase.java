package rollcall.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import rollcall.testing.cli.Cli;
import rollcall.testing.outside.Outside;

/** Real processes, through bin/rollcall. */
abstract class LauncherTestBase {
    static final Path CHECKOUT = Outside.CHECKOUT;

    private final List<Process> processes = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void leaveNoProcess() throws InterruptedException {
        for (Process process : processes) {
            process.destroyForcibly().waitFor();
        }
    }

    Process launch(String output, String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(CHECKOUT.resolve("bin/rollcall").toString()), Stream.of(arguments))
                                .toList())
                .directory(folder.toFile())
                .redirectOutput(folder.resolve(output).toFile())
                .redirectError(folder.resolve(output + ".err").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("ROLLCALL_OPTS", "-Xmx256m -XX:TieredStopAtLevel=1");
        processes.add(builder.start());
        return processes.get(processes.size() - 1);
    }

    Cli rollcall(String input, String... arguments) throws IOException, InterruptedException {
        Process process = launch("out", arguments);
        try (OutputStream keyboard = process.getOutputStream()) {
            keyboard.write(input.getBytes(UTF_8));
        }
        return new Cli(
                process.waitFor(),
                Files.readString(folder.resolve("out")),
                Files.readString(folder.resolve("out.err")));
    }
}
