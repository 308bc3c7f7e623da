package rollcall.testing.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import rollcall.smarts.cli.Rollcall;

/** One call of the command line, inside this JVM. */
public record Cli(int code, String out, String err) {
    public static Cli run(Object... arguments) {
        return withInput("", arguments);
    }

    public static Cli withInput(String input, Object... arguments) {
        return withEnvironment(Map.of(), input, arguments);
    }

    public static Cli withEnvironment(Map<String, String> environment, String input, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = new Rollcall(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, environment, false)
                .execute(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Cli(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** In the order of the help. */
    public static List<String> commands() {
        return run("--help")
                .out()
                .lines()
                .dropWhile(line -> !line.startsWith("Commands:"))
                .filter(line -> line.matches("  [a-z].*"))
                .map(line -> line.strip().split(" ", 2)[0])
                .toList();
    }
}
