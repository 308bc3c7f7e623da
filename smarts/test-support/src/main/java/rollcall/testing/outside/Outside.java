package rollcall.testing.outside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Compilers and other programs that are not part of the project. */
public final class Outside {
    public static final Path CHECKOUT = checkout();
    public static final Path EXAMPLES = CHECKOUT.resolve("examples");
    public static final Path SOURCES = Path.of("src/test/native").toAbsolutePath();
    public static final Path SHARED_SOURCES = CHECKOUT.resolve("smarts/test-support/src/main/native");
    public static final Path LIB = CHECKOUT.resolve("svc/link/target/lib");
    public static final Path INCLUDE = CHECKOUT.resolve("svc/link/target/include");

    /** The exit code of a program, and what it wrote to both of its streams. */
    public record Result(int code, String out) {}

    private Outside() {}

    private static Path checkout() {
        Path folder = Path.of("").toAbsolutePath();
        while (!Files.exists(folder.resolve("bin/rollcall"))) {
            folder = folder.getParent();
        }
        return folder;
    }

    /** Skips the test without this program, or under CI fails it. */
    public static Path require(String program) {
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

    public static Process start(Map<String, ?> variables, Object... command) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(command).map(Object::toString).toList()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("ROLLCALL_"));
        variables.forEach((name, value) -> builder.environment().put(name, value.toString()));
        return builder.start();
    }

    public static Result run(Map<String, ?> variables, Object... command) throws IOException, InterruptedException {
        Process process = start(variables, command);
        try {
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Result(process.waitFor(), output);
        } finally {
            process.destroyForcibly();
        }
    }

    public static Path c(Path source, Path target, Object... options) throws IOException, InterruptedException {
        return compile("cc", source, target, options);
    }

    public static Path cModule(Path source, Path target) throws IOException, InterruptedException {
        return c(source, target, "-shared", "-fPIC");
    }

    public static Path cExecutable(Path source, Path target) throws IOException, InterruptedException {
        return c(source, target, "-pthread", "-L" + LIB, "-Wl,-rpath," + LIB, "-lrollcall", "-ladalnkx");
    }

    /** @param kind -m for a module, or -x */
    public static Path cobol(Path source, Path target, String kind) throws IOException, InterruptedException {
        require("cc");
        return compile("cobc", source, target, kind);
    }

    private static Path compile(String compiler, Path source, Path target, Object... options)
            throws IOException, InterruptedException {
        require(compiler);
        Result result = run(
                Map.of(),
                Stream.concat(Stream.of(compiler, "-I" + INCLUDE, "-o", target, source), Stream.of(options))
                        .toArray());
        assertThat(result.code()).as(result.out()).isZero();
        return target;
    }

    /** The live processes that have this directory on their command line. */
    public static List<ProcessHandle> processesOf(Path directory) {
        return ProcessHandle.allProcesses()
                .filter(process -> process.info()
                        .commandLine()
                        .orElse("")
                        .contains(directory.resolve("loadlib").toString()))
                .toList();
    }

    /** For CN=branch,O=Bank at 127.0.0.1, as PEM files. */
    public static void makeCertificate(Path certificate, Path key) throws Exception {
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

    /** Copies a COBOL source into a folder, with this USAGE for its binary fields. */
    public static Path withUsage(Path source, String usage, Path folder) throws IOException {
        String text = Files.readString(source)
                .replace("COPY ADACB.", "COPY ADACB REPLACING COMP-5 BY COMP-5.")
                .replace("BY COMP-5", "BY " + usage)
                .replace("BINARY-USAGE", usage);
        return Files.writeString(folder.resolve(source.getFileName()), text);
    }
}
