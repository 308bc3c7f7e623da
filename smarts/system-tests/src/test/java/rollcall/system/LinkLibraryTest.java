package rollcall.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.testing.outside.Outside;
import rollcall.testing.system.SystemTestBase;
import rollcall.testing.system.TestSystem;

/** Batch programs in C and COBOL, in processes of their own. */
class LinkLibraryTest extends SystemTestBase {
    @TempDir
    static Path built;

    private final List<Process> processes = new ArrayList<>();

    @RegisterExtension
    final TestSystem front = new TestSystem();

    private final class Client {
        final Process process;
        final BufferedReader answers;

        Client(Map<String, ?> variables) throws IOException, InterruptedException {
            Path program = built.resolve("calls");
            process = Outside.start(
                    variables,
                    Files.exists(program) ? program : Outside.cExecutable(Outside.SOURCES.resolve("calls.c"), program));
            processes.add(process);
            answers = process.inputReader();
        }

        Client() throws IOException, InterruptedException {
            this(Map.of("ROLLCALL_SYSTEM", root));
        }

        void send(String line) throws IOException {
            process.getOutputStream().write((line + "\n").getBytes(UTF_8));
            process.getOutputStream().flush();
        }

        String ask(String line) throws IOException {
            send(line);
            return answers.readLine().strip();
        }
    }

    @AfterEach
    void leaveNoProcess() throws InterruptedException {
        for (Process process : processes) {
            process.destroyForcibly().waitFor();
        }
    }

    @ParameterizedTest
    @CsvSource({"COMP-5,ROLLCALL_SYSTEM", "COMP,ROLLCALL_SYSTEM", "COMP,ROLLCALL_ADATCP"})
    void binaryValuesInTheBuffersHaveTheOrderOfTheBlock(String usage, String way) throws Exception {
        Path program = Outside.cobol(
                Outside.withUsage(Outside.SOURCES.resolve("EXTENDED.cob"), usage, root),
                root.resolve("extended"),
                "-x");
        system.start();
        Object where = way.endsWith("SYSTEM") ? root : system.endpoint("adatcp.1");
        assertThat(Outside.run(Map.of(way, where, "COB_LIBRARY_PATH", Outside.LIB), program)
                        .out())
                .isEqualTo("0200 192 80\n0000\n");
    }

    @ParameterizedTest
    @CsvSource({"COMP-5", "COMP"})
    void theOrderIsFoundEvenIfEveryLengthIsAMultipleOf256(String usage) throws Exception {
        Path program = Outside.cobol(
                Outside.withUsage(Outside.SOURCES.resolve("ROUND.cob"), usage, root), root.resolve("round"), "-x");
        system.start();
        assertThat(Outside.run(Map.of("ROLLCALL_SYSTEM", root, "COB_LIBRARY_PATH", Outside.LIB), program)
                        .out())
                .isEqualTo("200 0000\n");
    }

    @Test
    void aBigEndianProgramReachesARemoteDatabase() throws Exception {
        Path program = Outside.cobol(
                Outside.withUsage(Outside.SOURCES.resolve("EXTENDED.cob"), "COMP", root),
                root.resolve("extended"),
                "-x");
        system.start();
        front.create(root.resolve("front"))
                .member("SYSPARM", "SERVER=(FAR,ADATCP,1,'adatcp://" + system.endpoint("adatcp.1") + "')")
                .start();
        assertThat(Outside.run(
                                Map.of("ROLLCALL_SYSTEM", root.resolve("front"), "COB_LIBRARY_PATH", Outside.LIB),
                                program)
                        .out())
                .startsWith("0200 ");
    }

    @Test
    void bothControlBlocksReadAndABadDescriptionIsRefused() throws Exception {
        system.start();
        Client client = new Client();
        assertThat(List.of(
                        client.ask("L1 1"),
                        client.ask("X 2"),
                        client.ask("X 3"),
                        client.ask("XBAD 1"),
                        client.ask("ZZ")))
                .containsExactly("0 00000100", "0 00000200/8", "113 /0", "146 /0", "22");
    }

    @Test
    void eachThreadIsAUserWhoseSessionEndsWithIt() throws Exception {
        system.start();
        Client client = new Client();
        client.ask("THREADS");
        assertThat(client.ask("L1 1")).isEqualTo("0 00000300");
        eventually(() -> assertThat(system.command("F ADANUC,DSTAT")).contains("Users=1 Held=0"));
    }

    @Test
    void theIdSelectsTheSessionAndAForkedChildHasItsOwn() throws Exception {
        system.start();
        Client client = new Client();
        client.ask("USER");
        client.ask("ID 1");
        assertThat(List.of(client.ask("HI 1"), client.ask("FORK 1"), client.ask("ID 2"), client.ask("HI 1 R")))
                .containsExactly("0", "145", "0", "145");
        client.ask("ID 1");
        assertThat(client.ask("HI 1 R")).isEqualTo("0");
        assertThat(system.command("F ADANUC,DUQ")).containsPattern("CALLS +BOB");
    }

    @Test
    void withoutANucleusEveryWayGives148() throws Exception {
        Client unset = new Client(Map.of());
        assertThat(List.of(unset.ask("L1 1"), unset.answers.readLine()))
                .anyMatch(line -> line.contains("set ROLLCALL_SYSTEM"))
                .contains("148 ");
        Client client = new Client();
        assertThat(client.ask("L1 1")).as("the system is down").isEqualTo("148");
        system.start();
        Client remote = new Client(Map.of("ROLLCALL_ADATCP", "9=x:1, 1=adatcp://" + system.endpoint("adatcp.1")));
        assertThat(List.of(client.ask("L1 1"), remote.ask("L1 1"))).containsOnly("0 00000100");
        client.ask("DBID=2");
        assertThat(client.ask("L1 1")).as("no such database").isEqualTo("148");
        system.command("P ADANUC");
        client.ask("DBID=1");
        assertThat(client.ask("L1 1")).isEqualTo("148");
        eventually(() -> assertThat(remote.ask("L1 1")).isEqualTo("148"));
    }

    @Test
    @Tag("slow")
    void aListenerThatSaysNothingIsNoHang() throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(new Client(Map.of("ROLLCALL_ADATCP", "127.0.0.1:" + silent.getLocalPort())).ask("L1 1"))
                    .isEqualTo("148");
        }
    }

    @Test
    void aTransactionThatWentWithTheSystemIsNotHalfCommitted() throws Exception {
        system.start();
        Client client = new Client();
        client.ask("HI 1");
        system.command("F SMARTS,EOJ,FORCE");
        system.space.returnCode().join();
        assertThat(client.ask("ET")).isEqualTo("148");
        system.start();
        assertThat(List.of(client.ask("ET"), client.ask("L1 1"))).containsExactly("9", "0 00000100");
    }

    @Test
    void aProgramThatIsKilledOrGivesUpWhileItWaitsHoldsNothing() throws Exception {
        system.start();
        Client holder = new Client();
        Client victim = new Client();
        Client impatient = new Client();
        holder.ask("HI 1");
        victim.ask("HI 2");
        victim.send("HI 1");
        eventually(() -> assertThat(system.command("F ADANUC,DCQ")).contains("WAITING"));
        victim.process.destroyForcibly();
        assertThat(impatient.ask("HI 2")).isEqualTo("0");
        impatient.ask("TIMEOUT 1");
        assertThat(List.of(impatient.ask("HI 1"), impatient.ask("ET"))).containsExactly("149", "9");
        eventually(() -> assertThat(holder.ask("HI 2 R")).isEqualTo("0"));
    }

    @Test
    void aSettingWithoutEffectSaysSo() throws Exception {
        assertThat(new Client().ask("XTSTRACE=1")).isEqualTo("libadalnkx: the parameter XTSTRACE has no effect");
        assertThat(new Client(Map.of("ROLLCALL_BYTE_ORDER", "middle")).ask("L1 1"))
                .contains("must be BIG or NATIVE");
    }
}
