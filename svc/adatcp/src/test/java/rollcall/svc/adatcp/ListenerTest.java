package rollcall.svc.adatcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rollcall.svc.adatcp.EchoDatabase.echo;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.svc.router.Caller;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.Logon;
import rollcall.svc.security.Security;
import rollcall.testing.wire.WireClient;

class ListenerTest extends AdatcpTestBase {
    private void assertDropped(WireClient client, String reason) throws IOException {
        assertThat(client.isDropped()).isTrue();
        assertThat(database.console).anyMatch(line -> line.startsWith("RCL0112") && line.contains(reason));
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
    void aBrokenFrameCostsOnlyItsOwnConnection(int offset, int number, String reason) throws Exception {
        listen("PORT=0");
        assertThat(database.console).anyMatch(line -> line.startsWith("RCL0110"));
        WireClient bystander = connected();
        WireClient client = connected();
        client.send(client.request(block("L1"), AdabasBuffer.format("AA."))
                .order(ByteOrder.BIG_ENDIAN)
                .putInt(offset, number));
        assertThat(client.receive().getInt(12)).isEqualTo(9);
        assertDropped(client, reason);
        assertThat(database.nextEvent()).isEqualTo("gone ADATCP/UNKNOWN");
        assertThat(echo(bystander, "A")).isEqualTo("A");
    }

    @Test
    void aStalledOrSilentClientIsDroppedButAnIdleOneIsNot() throws IOException {
        listen("TCPTIMEOUT=1");
        WireClient idle = connected();
        WireClient silent = unconnected();
        WireClient stalled = connected();
        stalled.send(stalled.request(block("OP")).slice(0, 100));
        assertThat(echo(idle, "A")).isEqualTo("A");
        assertDropped(stalled, "a frame has stalled");
        assertDropped(silent, "it has not connected");
        assertThat(echo(idle, "B")).isEqualTo("B");
    }

    @Test
    void aClientThatDoesNotReadItsReplyIsDropped() throws Exception {
        listen("TCPTIMEOUT=1");
        WireClient deaf = connected();
        deaf.send(deaf.request(block("L1"), AdabasBuffer.format("x"), AdabasBuffer.record(15_000_000)));
        assertThat(List.of(database.nextEvent(), database.nextEvent()))
                .containsExactly("L1 ADATCP/UNKNOWN", "gone ADATCP/UNKNOWN");
        assertThat(database.console).anyMatch(line -> line.contains("it does not read its reply"));
    }

    @Test
    void aClientMaySendOnlySixteenRequestsAhead() throws Exception {
        listen("PORT=0");
        WireClient client = connected();
        for (int i = 0; i < 17; i++) {
            client.send(client.request(block("HI")));
        }
        assertDropped(client, "it sends requests without waiting for the replies");
    }

    @Test
    void aClientThatGoesWhileItsCallWaitsDepartsAtOnce() throws Exception {
        listen("PORT=0");
        WireClient client = connected();
        client.send(client.request(block("HI")));
        assertThat(database.nextEvent()).isEqualTo("HI ADATCP/UNKNOWN");
        client.close();
        assertThat(database.nextEvent()).isEqualTo("gone ADATCP/UNKNOWN");
    }

    @Test
    void connectionsAreCappedAndOnlyKnownCharacterSetsAreSpoken() throws IOException {
        listen("CONNECTIONS=2");
        WireClient first = connected();
        WireClient foreign = unconnected();
        WireClient third = unconnected();
        assertThat(third.receive().getInt(12)).isEqualTo(3);
        assertDropped(third, "CONNECTIONS=2");
        assertThat(foreign.exchange(foreign.connectRequest("").put(105, (byte) 3))
                        .getInt(12))
                .isEqualTo(3);
        assertThat(echo(connected(), "A") + echo(first, "B")).isEqualTo("AB");
        assertThat(database.listener.status()).contains("Connections=2 Accepted=4 Dropped=2");
    }

    @Test
    void claimedNamesAreMadePlainText() throws Exception {
        listen("PORT=0");
        WireClient client = unconnected();
        client.connect("ann\n\u001Bx  node");
        echo(client, "A");
        assertThat(database.nextEvent()).isEqualTo("L1 NODE/ANN??X");
    }

    @Test
    void theListenerAnswersALogonItselfAndLaterCallsHaveItsUser() throws Exception {
        database = keep(new EchoDatabase(root, "PORT=0", new Security() {
            @Override
            public boolean isOn() {
                return true;
            }

            @Override
            public CompletableFuture<Logon> logOnLater(Credentials credentials, String door) {
                return CompletableFuture.completedFuture(Logon.of(
                        credentials.password().equals("right") ? Logon.Result.ACCEPTED : Logon.Result.REFUSED,
                        credentials.user()));
            }
        }));
        WireClient client = connected();
        List<String> seen = new ArrayList<>();
        for (String password : List.of("right", "wrong")) {
            seen.add("rsp "
                    + client.call(block("$L"), AdabasBuffer.record(new Credentials("ann", password, "").encode())));
            echo(client, "A");
            seen.add(database.nextEvent());
        }
        assertThat(seen).containsExactly("rsp 0", "L1 ADATCP/ANN", "rsp 200", "L1 ADATCP/UNKNOWN");
    }

    @Test
    void theBlockingClientGetsItsBuffersAndControlBlockBack() throws IOException {
        listen("PORT=0");
        BlockingClient client =
                keep(new BlockingClient(database.listener.address(), EchoDatabase.ID, new Caller("JOB", "ANN")));
        ControlBlock block = block("L1").isn(41);
        AdabasBuffer record = AdabasBuffer.record(5);
        assertThat(client.call(block, AdabasBuffer.format("AB"), record)).isZero();
        assertThat(record.text() + block.isn()).isEqualTo("ABAB42");
    }

    @Test
    void aPortThatIsTakenIsNamed() {
        int port = listen("PORT=0");
        assertThatThrownBy(() -> listen("PORT=" + port)).hasMessageContainingAll("RCL0111", ":" + port);
    }
}
