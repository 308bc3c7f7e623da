package rollcall.testing.tn3270;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import rollcall.testing.system.TestSystem;

/** Gives each test a system, which it must create, and emulators that are connected to it. */
public abstract class TerminalTestBase {
    private final List<Emulator> emulators = new ArrayList<>();

    @RegisterExtension
    public final TestSystem system = new TestSystem();

    @TempDir
    public Path root;

    @AfterEach
    public void leaveNoProcess() {
        emulators.forEach(Emulator::close);
    }

    public Emulator connected(String prefix, String... options) throws IOException {
        Emulator emulator = new Emulator(options);
        emulators.add(emulator);
        assertThat(emulator.connect(prefix + system.endpoint("tn3270"))).contains("User id");
        return emulator;
    }

    public Emulator loggedOn(String prefix, String... options) throws IOException {
        Emulator emulator = connected(prefix, options);
        assertThat(emulator.enter("user" + emulators.size())).contains("READY");
        return emulator;
    }
}
