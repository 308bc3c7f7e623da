package rollcall.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The build runs this test without the web console, the daemon and their libraries. */
class LeanClassPathTest {
    @RegisterExtension
    final RollcallExtension system = new RollcallExtension()
            .file(11, "accounts.fdt", "accounts.jsonl")
            .programs(RollcallExtensionTest.Hold.class);

    @Test
    void aProgramRunsWithoutTheHeavyLibraries() {
        assertThat(List.of(
                        "org.eclipse.jetty.server.Server",
                        "org.jgroups.JChannel",
                        "org.jline.reader.LineReader",
                        "picocli.CommandLine"))
                .allSatisfy(name ->
                        assertThatThrownBy(() -> Class.forName(name)).isInstanceOf(ClassNotFoundException.class));
        assertThat(system.terminal("bob").enter("*HOLD")).isEqualTo("K1");
    }
}
