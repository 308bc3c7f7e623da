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
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.svc.router.LinkRoutine;
import rollcall.testing.wire.WireClient;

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

    private void assertDropped(WireClient client, String reason) throws IOException {
        assertThat(client.isDropped()).isTrue();
        assertThat(nucleus.console).anyMatch(line -> line.startsWith("RCL0112") && line.contains(reason));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, does not speak ADATCP",
        "8, 2147483647, claims 2147483647 bytes",
        "8, 39, claims 39 bytes",
        "12, 99, no request of type 99",
        "52, 0, no control block",
        "56, -1, wrong number of buffers",
        "56, 16843009, wrong number of buffers",
        "280, 16843009, longer than its frame",
        "280, 0, longer than its buffers"
    })
    void aBrokenFrameCostsOnlyItsOwnConnection(int offset, int number, String reason) throws IOException {
        launch("");
        assertThat(nucleus.console).anyMatch(line -> line.startsWith("RCL0110"));
        WireClient bystander = connected();
        WireClient client = connected();
        update(client, "AC,1.", "X");
        client.send(client.request(block("L1"), AdabasBuffer.format("AA."))
                .order(ByteOrder.BIG_ENDIAN)
                .putInt(offset, number));
        assertThat(client.receive().getInt(12)).isEqualTo(9);
        assertDropped(client, reason);
        assertThat(name(bystander)).isEqualTo("A");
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
    void aStalledOrSilentClientIsDroppedButAnIdleOneIsNot() throws IOException {
        int port = launch("ADARUN TCPTIMEOUT=1");
        WireClient idle = connected();
        WireClient silent = keep(WireClient.to(port, ByteOrder.BIG_ENDIAN));
        WireClient stalled = connected();
        stalled.send(stalled.request(block("OP")).slice(0, 100));
        assertThat(name(idle)).isEqualTo("A");
        assertDropped(stalled, "a frame has stalled");
        assertDropped(silent, "it has not connected");
        assertThat(name(idle)).isEqualTo("A");
    }

    @Test
    void aClientThatDoesNotReadItsReplyIsDropped() throws IOException {
        nucleus = keep(new TestNucleus(root, "ADARUN PORT=0,TCPTIMEOUT=1", "1,LB,0,A,LB", "LB\nx\n"))
                .launch();
        WireClient deaf = connected();
        deaf.send(deaf.request(
                block("L1").isn(1), AdabasBuffer.format("LB(1,15000000)."), AdabasBuffer.record(15_000_000)));
        TestNucleus.eventually(
                () -> assertThat(nucleus.console).anyMatch(line -> line.contains("it does not read its reply")));
    }

    @Test
    void connectionsAreCappedAndOnlyAsciiIsSpoken() throws IOException {
        int port = launch("ADARUN CONNECTIONS=2");
        WireClient first = connected();
        WireClient ebcdic = keep(WireClient.to(port, ByteOrder.BIG_ENDIAN));
        WireClient third = keep(WireClient.to(port, ByteOrder.BIG_ENDIAN));
        assertThat(third.receive().getInt(12)).isEqualTo(3);
        assertDropped(third, "CONNECTIONS=2");
        assertThat(ebcdic.exchange(ebcdic.connectRequest("").put(105, (byte) 2)).getInt(12))
                .isEqualTo(3);
        assertThat(name(connected()) + name(first)).isEqualTo("AA");
        assertThat(nucleus.modify("DSTAT")).contains("Connections=2 Accepted=4 Dropped=2");
    }

    @Test
    void claimedNamesAreShownAsPlainText() throws IOException {
        WireClient client = keep(WireClient.to(launch(""), ByteOrder.BIG_ENDIAN));
        client.connect("ann\n\u001Bx  node");
        name(client);
        assertThat(nucleus.modify("DUQ")).containsPattern("NODE +ANN\\?\\?X");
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

    @Test
    void aPortThatIsTakenIsNamed() throws IOException {
        TestNucleus second = keep(new TestNucleus(root.resolve("second"), "ADARUN PORT=" + launch("")));
        assertThatThrownBy(second::launch).hasMessageContaining("RCL0111");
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
    void aConnectionThatBreaksDuringACallGives149() throws Exception {
        ServerSocket mock = keep(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
        Adabas ann = asDatabase7(
                reaching("'adatcp://127.0.0.1:" + mock.getLocalPort() + "'").user("ANN"));
        CompletableFuture<String> outcome = CompletableFuture.supplyAsync(() -> call(ann, block("ET")));
        try (WireClient server = new WireClient(mock.accept(), ByteOrder.nativeOrder())) {
            server.receive();
            server.exchange(server.frame(2, 112));
        }
        assertThat(outcome.get()).isEqualTo("rsp 149/0");
    }

    /** Writes name.pem and name.key, and returns the apostrophed names of both. */
    private String certificate(String name) throws Exception {
        Path store = root.resolve(name + ".p12");
        assertThat(new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "keytool")
                                        .toString(),
                                "-genkeypair",
                                "-keyalg",
                                "EC",
                                "-alias",
                                name,
                                "-dname",
                                "CN=" + name,
                                "-ext",
                                "san=ip:127.0.0.1",
                                "-keystore",
                                store.toString(),
                                "-storepass",
                                "secret")
                        .start()
                        .waitFor())
                .isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
        BiFunction<String, byte[], String> pem = (kind, bytes) -> "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
                .formatted(kind, Base64.getMimeEncoder().encodeToString(bytes));
        return "'"
                + Files.writeString(
                        root.resolve(name + ".pem"),
                        pem.apply("CERTIFICATE", keys.getCertificate(name).getEncoded()))
                + "','"
                + Files.writeString(
                        root.resolve(name + ".key"),
                        pem.apply(
                                "PRIVATE KEY",
                                keys.getKey(name, "secret".toCharArray()).getEncoded()))
                + "'";
    }

    @Test
    void withTlsBothEndsCanDemandACertificate() throws Exception {
        certificate("server");
        String client = certificate("client");
        int port = launch("ADARUN SSLCERTFILE='server.pem',SSLKEYFILE='server.key',SSLCAFILE='client.pem'");
        String address = "'adatcps://127.0.0.1:" + port + "','" + root;
        assertThat(name(asDatabase7(reaching(address + "/server.pem'," + client).user("ANN"))))
                .isEqualTo("A");
        assertThat(name(asDatabase7(reaching(address + "/server.pem'").user("NOCERT"))))
                .isEqualTo("rsp 148/0");
        assertThat(name(asDatabase7(reaching(address + "/client.pem'," + client).user("NOTRUST"))))
                .isEqualTo("rsp 148/0");
        WireClient plain = keep(WireClient.to(port, ByteOrder.BIG_ENDIAN));
        plain.send(plain.connectRequest(""));
        assertThat(plain.isDropped()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SSLCERTFILE='a.pem'                                   | TLS needs both
            SSLCERTFILE='a.pem',SSLKEYFILE='a.key'                | a.pem: no such file
            SSLCERTFILE='parmlib/ADARUN',SSLKEYFILE='parmlib/ADARUN' | it takes PEM files
            """)
    void aWrongTlsSettingIsNamed(String cards, String message) {
        assertThatThrownBy(() -> launch("ADARUN " + cards)).hasMessageContaining(message);
    }

    @Test
    void aKeyOfAnotherCertificateIsRefused() throws Exception {
        certificate("server");
        certificate("other");
        assertThatThrownBy(() -> launch("ADARUN SSLCERTFILE='server.pem',SSLKEYFILE='other.key'"))
                .hasMessageContaining("other.key: it is not the key of the first certificate");
    }
}
