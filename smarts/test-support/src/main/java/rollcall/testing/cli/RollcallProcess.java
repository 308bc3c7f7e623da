package rollcall.testing.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import rollcall.smarts.cli.Rollcall;
import rollcall.testing.outside.Outside;

/** The command line in a JVM of its own, which can be killed. */
public final class RollcallProcess {
    private RollcallProcess() {}

    public static Process start(Object... arguments) throws IOException {
        return startWith(Map.of(), arguments);
    }

    /** @param variables added to its environment */
    public static Process startWith(Map<String, ?> variables, Object... arguments) throws IOException {
        return Outside.start(variables, command(arguments));
    }

    public static Object[] command(Object... arguments) {
        return Stream.of(
                        List.of(
                                Path.of(System.getProperty("java.home"), "bin", "java"),
                                "-XX:TieredStopAtLevel=1",
                                "-cp",
                                System.getProperty("java.class.path")),
                        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                                .filter(option -> option.startsWith("--") || option.startsWith("-Drollcall."))
                                .toList(),
                        List.of(Rollcall.class.getName()),
                        List.of(arguments))
                .flatMap(List::stream)
                .toArray();
    }

    /** Starts a system, and returns when it is up. Its console is read and dropped. */
    public static Process startSystem(Path root) throws IOException {
        return startSystem(Map.of(), root);
    }

    public static Process startSystem(Map<String, ?> variables, Path root) throws IOException {
        Process process = startWith(variables, "start", root);
        BufferedReader console = process.inputReader(UTF_8);
        List<String> lines = new ArrayList<>();
        boolean up = console.lines().anyMatch(line -> lines.add(line) && line.contains("OPC0000"));
        assertThat(up).as(String.join("\n", lines)).isTrue();
        new Thread(new FutureTask<>(() -> console.transferTo(Writer.nullWriter()))).start();
        return process;
    }
}
