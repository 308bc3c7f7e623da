package rollcall.smarts.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import rollcall.svc.server.ServerHandle;
import rollcall.svc.server.ServerTable;
import rollcall.svc.server.ServerTask;
import rollcall.testing.system.SystemTestBase;

class PluginTest extends SystemTestBase {
    @Test
    void aJarAddsAKindOfProgramAndASubprogram() throws Exception {
        Files.writeString(system.directory.loadlib().resolve("HELLO.greeting"), "good morning");
        system.start();
        assertThat(system.run("*HELLO capital")).isEqualTo("Good morning");
        assertThat(system.run("*HELLO NOSUCH")).contains("ABS0001", "no installed product has a subprogram NOSUCH");
    }

    @Test
    void aHandleIsDownWhileItsServerIs() throws Exception {
        system.start();
        ServerTable table = new ServerTable();
        ServerHandle<String> handle = table.handle(String.class, 7);
        ServerTask task = new ServerTask(system.space.console().openJob("FRAGILE"), (ended, failure, answer) -> {});
        task.launch(FragileServer::new).join();
        assertThat(table.find(String.class, 7)).isEmpty();
        assertThat(handle.offer(task, "offered", () -> {})).isTrue();
        assertThat(handle.offer(task, "second", () -> {})).isFalse();
        assertThat(table.find(String.class, 7).orElseThrow().ask(String::length).join())
                .isEqualTo(7);
        task.halt();
        assertThat(task.awaitEnd(Duration.ofSeconds(30))).isTrue();
        assertThat(table.up(String.class)).isEmpty();
        assertThatThrownBy(() -> handle.ask(String::length).join()).hasMessageContaining("RCL0101");
    }
}
