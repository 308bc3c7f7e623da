package rollcall.nucleus.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.read;
import static rollcall.nucleus.fixture.Calls.record;
import static rollcall.nucleus.fixture.Calls.shown;
import static rollcall.nucleus.fixture.Calls.update;
import static rollcall.nucleus.fixture.Calls.value;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.svc.router.LinkRoutine;
import rollcall.testing.wire.WireClient;

/** A nucleus behind its listener, and as the remote database of another. */
class NetworkTest {
    @TempDir
    Path root;

    private final List<AutoCloseable> opened = new ArrayList<>();
    private TestNucleus nucleus;

    private <T extends AutoCloseable> T keep(T resource) {
        opened.add(0, resource);
        return resource;
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }

    private int launch(String adarun) throws IOException {
        nucleus = keep(new TestNucleus(root, "ADARUN PORT=0\n" + adarun, TestNucleus.PEOPLE));
        return nucleus.launch().port();
    }

    private WireClient connected() throws IOException {
        return keep(WireClient.connected(nucleus.port()));
    }

    private static String name(Adabas user) {
        return read(user, block("L1").isn(1), "AC,1.");
    }

    @Test
    void theTransactionOfADroppedClientIsBackedOut() throws IOException {
        launch("");
        WireClient bystander = connected();
        WireClient client = connected();
        update(client, "AC,1.", "X");
        client.send(client.frame(99, 40));
        assertThat(client.isDropped()).isTrue();
        assertThat(name(bystander)).isEqualTo("A");
        assertThat(nucleus.modify("DSTAT")).contains("Connections=1 Accepted=2 Dropped=1");
    }

    @Test
    void anyDamageToAFrameGivesAReplyOrEndsTheConnection() throws IOException {
        launch("");
        Random random = new Random(5);
        for (int round = 0; round < 400; round++) {
            try (WireClient client = WireClient.connected(nucleus.port())) {
                ByteBuffer frame = client.request(
                        block(List.of("S1", "L9", "A1", "OP", "S9", "ET").get(round % 6))
                                .commandId("X")
                                .isn(1)
                                .additions1("AE")
                                .option(1, 'M')
                                .option(2, 'H'),
                        AdabasBuffer.format("AE."),
                        record("0123456789"),
                        AdabasBuffer.search("AE,1."),
                        value("A"),
                        AdabasBuffer.multifetch(2),
                        AdabasBuffer.isns(2).sent(8));
                random.ints(1 + random.nextInt(4), 12, frame.capacity())
                        .forEach(at -> frame.put(at, (byte) random.nextInt(256)));
                assertThat(client.exchange(frame).getInt(12)).isIn(3, 5, 8, 9);
            }
        }
        assertThat(name(connected())).isEqualTo("A");
    }

    @Test
    void aClaimedBufferSizeIsNotAllocated() throws IOException {
        launch("");
        WireClient client = connected();
        ControlBlock block = block("L1").isn(1);
        AdabasBuffer[] buffers = {AdabasBuffer.format("AA,2."), AdabasBuffer.record(2)};
        client.accept(
                client.exchange(client.request(block, buffers).putLong(256 + 48 + 16, Long.MAX_VALUE)), block, buffers);
        assertThat(shown(buffers[1])).isEqualTo("P1");
    }

    @Test
    void aCallThatWaitsIsAnsweredBeforeTheListenerEnds() throws IOException {
        launch("");
        connected().call(block("HI").isn(1));
        WireClient waiter = connected();
        ControlBlock block = block("HI").isn(1);
        waiter.send(waiter.request(block));
        TestNucleus.eventually(() -> assertThat(nucleus.modify("DCQ")).contains("WAITING"));
        nucleus.modify("HALT");
        assertThat(waiter.accept(waiter.receive(), block)).isEqualTo(148);
        assertThat(root.resolve("run/endpoints.properties")).content().doesNotContain("adatcp");
    }

    private TestNucleus reaching(String address) throws IOException {
        TestNucleus local =
                keep(new TestNucleus(root.resolve("local" + opened.size()), "")).launch();
        local.reach("7," + address);
        return local;
    }

    private static Adabas asDatabase7(Adabas link) {
        return (block, buffers) -> link.call(block.database(7), buffers);
    }

    @Test
    void theRouterReachesARemoteDatabaseWithASessionForEachUser() throws IOException {
        TestNucleus local = reaching("'adatcp://127.0.0.1:" + launch("") + "'");
        LinkRoutine link = local.user("ANN");
        Adabas bob = asDatabase7(local.user("BOB"));
        assertThat(update(asDatabase7(link), "AC,1.", "X")
                        + name(bob)
                        + call(bob, block("HI").isn(1).option(1, 'R')))
                .isEqualTo("rsp 0/0Xrsp 145/2");
        assertThat(nucleus.modify("DHQ")).containsPattern("JOB +ANN");
        link.close();
        assertThat(read(bob, block("L4").isn(1), "AC,1.")).isEqualTo("A");
        assertThat(local.command("F REMOTE,DSTAT") + local.command("F REMOTE,NONSENSE"))
                .contains("RCL0114", "Users=1 Calls=4 Failures=0", "RCL0115");
    }

    @Test
    void aTransactionThatALostConnectionUndidNeverSeemsToGoOn() throws IOException {
        int port = launch("");
        TestNucleus local = reaching("'adatcp://127.0.0.1:" + port + "'");
        Adabas ann = asDatabase7(local.user("ANN"));
        update(ann, "AC,1.", "X");
        nucleus.modify("HALT");
        TestNucleus.eventually(() -> assertThat(local.console).anyMatch(line -> line.startsWith("RCL0113")));
        assertThat(List.of(call(ann, block("ET")), name(ann))).containsExactly("rsp 9/66", "rsp 148/0");
        Files.writeString(nucleus.directory.parmlib().resolve("ADARUN"), "ADARUN PORT=" + port);
        nucleus.start();
        assertThat(name(ann)).isEqualTo("A");
    }

    @Test
    void aListenerThatCannotStartKeepsTheNucleusFromStarting() throws IOException {
        TestNucleus second = keep(new TestNucleus(root.resolve("second"), "ADARUN PORT=" + launch("")));
        assertThatThrownBy(second::launch).hasMessageContaining("RCL0111");
    }
}
