package rollcall.smarts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import rollcall.smarts.cli.Rollcall;

/** Compilers and other programs that are not part of the project. */
final class Outside {
    static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
    static final Path EXAMPLES = CHECKOUT.resolve("examples");
    static final Path SOURCES = CHECKOUT.resolve("smarts/src/test/native");
    static final Path LIB = CHECKOUT.resolve("svc/link/target/lib");
    static final Path INCLUDE = CHECKOUT.resolve("svc/link/target/include");

    private Outside() {}

    /** Skips the test without this program, or under CI fails it. */
    static Path require(String program) {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(":", -1))
                .map(directory -> Path.of(directory, program))
                .filter(Files::isExecutable)
                .findFirst();
        assertThat(found.isPresent() || System.getenv("CI") == null)
                .as("CI needs " + program)
                .isTrue();
        assumeTrue(found.isPresent(), program + " is not installed");
        return found.orElseThrow();
    }

    static Process start(Map<String, ?> variables, Object... command) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(command).map(Object::toString).toList()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("ROLLCALL_"));
        variables.forEach((name, value) -> builder.environment().put(name, value.toString()));
        return builder.start();
    }

    /** The command line in a JVM of its own, which can be killed. */
    static Process rollcall(Object... arguments) throws IOException {
        return start(
                Map.of(),
                Stream.of(
                                List.of(
                                        Path.of(System.getProperty("java.home"), "bin", "java"),
                                        "-XX:TieredStopAtLevel=1",
                                        "-cp",
                                        System.getProperty("java.class.path")),
                                ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                                        .filter(option -> option.startsWith("--"))
                                        .toList(),
                                List.of(Rollcall.class.getName()),
                                List.of(arguments))
                        .flatMap(List::stream)
                        .toArray());
    }

    /** Returns when it is up. Its console is read and dropped. */
    static Process startSystem(Path root) throws IOException {
        Process process = rollcall("start", root);
        BufferedReader console = process.inputReader(UTF_8);
        List<String> lines = new ArrayList<>();
        boolean up = console.lines().anyMatch(line -> lines.add(line) && line.contains("OPC0000"));
        assertThat(up).as(String.join("\n", lines)).isTrue();
        new Thread(new FutureTask<>(() -> console.transferTo(Writer.nullWriter()))).start();
        return process;
    }

    /** Both streams are in {@code out}. */
    static Cli run(Map<String, ?> variables, Object... command) throws IOException, InterruptedException {
        Process process = start(variables, command);
        try {
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Cli(process.waitFor(), output, "");
        } finally {
            process.destroyForcibly();
        }
    }

    static Path c(Path source, Path target, Object... options) throws IOException, InterruptedException {
        return compile("cc", source, target, options);
    }

    static Path cModule(Path source, Path target) throws IOException, InterruptedException {
        return c(source, target, "-shared", "-fPIC");
    }

    static Path cExecutable(Path source, Path target) throws IOException, InterruptedException {
        return c(source, target, "-pthread", "-L" + LIB, "-Wl,-rpath," + LIB, "-lrollcall", "-ladalnkx");
    }

    /** @param kind -m for a module, or -x */
    static Path cobol(Path source, Path target, String kind) throws IOException, InterruptedException {
        require("cc");
        return compile("cobc", source, target, kind);
    }

    private static Path compile(String compiler, Path source, Path target, Object... options)
            throws IOException, InterruptedException {
        require(compiler);
        Cli result = run(
                Map.of(),
                Stream.concat(Stream.of(compiler, "-I" + INCLUDE, "-o", target, source), Stream.of(options))
                        .toArray());
        assertThat(result.code()).as(result.out()).isZero();
        return target;
    }

    /** The live processes that have this directory on their command line. */
    static List<ProcessHandle> processesOf(Path directory) {
        return ProcessHandle.allProcesses()
                .filter(process -> process.info()
                        .commandLine()
                        .orElse("")
                        .contains(directory.resolve("loadlib").toString()))
                .toList();
    }

    /** For CN=branch,O=Bank at 127.0.0.1, as PEM files. */
    static void makeCertificate(Path certificate, Path key) throws Exception {
        Path store = key.resolveSibling("keys.p12");
        run(
                Map.of(),
                Path.of(System.getProperty("java.home"), "bin", "keytool"),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                "a",
                "-dname",
                "CN=branch,O=Bank",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                store,
                "-storepass",
                "secret");
        KeyStore keys = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
        String pem = "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n";
        Files.writeString(
                certificate,
                pem.formatted(
                        "CERTIFICATE",
                        Base64.getMimeEncoder()
                                .encodeToString(keys.getCertificate("a").getEncoded())));
        Files.writeString(
                key,
                pem.formatted(
                        "PRIVATE KEY",
                        Base64.getMimeEncoder()
                                .encodeToString(
                                        keys.getKey("a", "secret".toCharArray()).getEncoded())));
    }
}
