package rollcall.testing.tn3270;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import rollcall.testing.outside.Outside;

/** An s3270 process. */
public final class Emulator implements AutoCloseable {
    private final Process process;
    private final BufferedReader answers;

    public Emulator(String... options) throws IOException {
        Outside.require("s3270");
        process = Outside.start(
                Map.of(),
                Stream.concat(Stream.of("s3270", "-utf8"), Stream.of(options)).toArray());
        answers = process.inputReader(UTF_8);
    }

    /** Performs an action, and returns its data. */
    public String act(String action) throws IOException {
        process.getOutputStream().write((action + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
        StringJoiner data = new StringJoiner("\n");
        for (String line = answers.readLine(); !line.equals("ok"); line = answers.readLine()) {
            assertThat(line).as(action + ": " + data).isNotEqualTo("error");
            if (line.startsWith("data: ")) {
                data.add(line.substring("data: ".length()));
            }
        }
        return data.toString();
    }

    public String screen() throws IOException {
        return act("Ascii()");
    }

    public String connect(String address) throws IOException {
        act("Connect(" + address + ")");
        act("Wait(20,InputField)");
        return screen();
    }

    public String press(String key) throws IOException {
        act(key);
        act("Wait(20,Unlock)");
        return screen();
    }

    public void type(String text) throws IOException {
        act("String(\"" + text + "\")");
    }

    public String enter(String text) throws IOException {
        type(text);
        return press("Enter()");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
