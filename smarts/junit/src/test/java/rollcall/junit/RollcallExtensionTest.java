package rollcall.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.RegisterExtension;
import rollcall.api.Adabas;
import rollcall.api.ControlBlock;
import rollcall.api.ConversationalProgram;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.Key;
import rollcall.api.Session;
import rollcall.api.View;

class RollcallExtensionTest {
    @RegisterExtension
    static final RollcallExtension SHARED = new RollcallExtension().demo().sysparms("CPUTIME=9");

    @RegisterExtension
    final RollcallExtension own = new RollcallExtension()
            .file(11, "accounts.fdt", "accounts.jsonl")
            .file(12, "src/test/resources/rollcall/junit/accounts.fdt")
            .cards("adarun", "ADARUN NH=77")
            .programs(Hold.class);

    private static final Field.Single<String> ID = Field.text("AA", 8);
    private static final View IDS = View.of(11, ID);

    public static final class Hold implements ConversationalProgram {
        @Override
        public void run(Session session) {
            Field.Single<String> id = Field.text("AA", 8);
            session.terminal()
                    .write(session.database(1)
                            .hold(View.of(11, id), 1)
                            .orElseThrow()
                            .get(id));
            session.database(1).backout();
        }
    }

    @Test
    void twoSystemsRunSideBySide() throws IOException {
        assertThat(own.database().count(IDS, ID.atLeast(""))).isOne();
        assertThat(SHARED.database().count(IDS, ID.atLeast(""))).isEqualTo(1100);
        assertThat(own.database().read(View.of(12, ID), 1)).isEmpty();
        assertThat(own.command("F ADANUC,DPARM")).containsPattern("NH +77");
        assertThat(own.console())
                .anyMatch(line -> line.startsWith("OPC0000"))
                .noneMatch(line -> line.contains("EMPINQ"));
        assertThat(own.endpoint("tn3270")).isNotEqualTo(SHARED.endpoint("tn3270"));
        try (Socket socket = new Socket()) {
            socket.connect(own.endpoint("adatcp.1"));
        }
    }

    @Test
    void aTerminalWaitsForARecordThatTheTestHolds() {
        own.database().hold(IDS, 1);
        assertThatThrownBy(() -> new Database(own.newSession(), 1).holdNoWait(IDS, 1))
                .hasMessageContaining("145");
        TestTerminal terminal = own.terminal("bob");
        terminal.send("*HOLD");
        await().until(() -> own.command("F SMARTS,DISPLAY," + terminal.name()).contains("ADA-L4"));
        own.database().commit();
        assertThat(terminal.answer()).isEqualTo("K1");
        assertThat(List.of(terminal.isInProgram(), terminal.hasFailed())).containsOnly(false);
        assertThat(terminal.enter("*NOSUCH")).startsWith("RES0017");
        assertThat(terminal.hasFailed()).isTrue();
    }

    @Test
    void formattedScreensAreFilledIn() {
        TestTerminal terminal = SHARED.terminal3270();
        assertThat(terminal.enter("*EMPINQ")).contains("Employee inquiry");
        assertThat(terminal.type("key", "nobody").press(Key.CLEAR)).doesNotContain("NOBODY");
        assertThat(terminal.type("key", "nobody").press(Key.ENTER)).contains("Nobody is called NOBODY.");
        assertThatThrownBy(() -> terminal.type("name", "x")).hasMessageContaining("no input field name");
        assertThatThrownBy(() -> terminal.enter("x")).hasMessageContaining("use type and press");
        terminal.press(Key.PF3);
        assertThatThrownBy(terminal::screen).hasMessageContaining("no formatted screen");
    }

    @Test
    void aSystemLeavesNothingBehindAndLateCallsGet148() throws Exception {
        RunningSystem system = RunningSystem.start(new SystemPlan(), getClass());
        Adabas late = system.newSession();
        system.end();
        assertThat(system.scratch.directory.root()).doesNotExist();
        assertThat(late.call(new ControlBlock().command("OP"))).isEqualTo(148);
    }

    @Test
    void whatKeepsASystemFromStartingIsNamed() {
        SystemPlan plan = new SystemPlan();
        plan.sysparms.add("CPUTIME=soon");
        assertThatThrownBy(() -> RunningSystem.start(plan, getClass()))
                .isInstanceOf(ExtensionConfigurationException.class)
                .hasMessageContaining("INP0003");
        plan.addFile(1, "accounts.jsonl", Optional.empty());
        assertThatThrownBy(() -> RunningSystem.start(plan, getClass())).hasMessageContaining("accounts.jsonl line 1");
        plan.libraries.add("missing.so");
        assertThatThrownBy(() -> RunningSystem.start(plan, getClass()))
                .hasMessageContaining("missing.so: it is neither");
        assertThatThrownBy(own::demo).hasMessageContaining("has started");
    }

    @Nested
    class Inner {
        @Test
        void theSystemOfAStaticFieldOutlivesANestedClass() {
            assertThat(SHARED.awaitMessage("RCL0310")).contains("127.0.0.1");
        }
    }
}
