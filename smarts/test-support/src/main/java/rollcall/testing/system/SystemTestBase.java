package rollcall.testing.system;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import rollcall.smarts.terminal.ScriptedTerminal;

/** Gives each test a system that has been created but not started. */
public abstract class SystemTestBase {
    @RegisterExtension
    public final TestSystem system = new TestSystem();

    @TempDir
    public Path root;

    @BeforeEach
    public void createSystem() throws IOException {
        system.create(root);
    }

    public static String ask(ScriptedTerminal terminal, String line) throws TimeoutException {
        return TestSystem.ask(terminal, line);
    }

    public static void eventually(ThrowingRunnable assertion) {
        TestSystem.eventually(assertion);
    }
}
