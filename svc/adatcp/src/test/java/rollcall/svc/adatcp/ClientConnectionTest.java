package rollcall.svc.adatcp;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.svc.adatcp.AdatcpTestBase.block;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.Security;
import rollcall.testing.wire.WireClient;

/** Holds a connection against a model of the protocol, through any order of requests. */
class ClientConnectionTest {
    enum Request {
        CONNECT,
        CALL,
        CALLS_IN_ONE_WRITE,
        LOGON,
        DISCONNECT,
        UNKNOWN_TYPE
    }

    private static final int CONNECTED = 2;
    private static final int CONNECT_REFUSED = 3;
    private static final int DISCONNECTED = 5;
    private static final int CALL_REFUSED = 9;

    private EchoDatabase database;
    private int users;

    @BeforeProperty
    void listen() {
        database = new EchoDatabase(Path.of(""), "PORT=0", Security.NONE);
    }

    @AfterProperty
    void stop() throws InterruptedException {
        database.close();
    }

    @Provide
    Arbitrary<List<Request>> requests() {
        return Arbitraries.frequency(
                        Tuple.of(8, Request.CONNECT),
                        Tuple.of(4, Request.CALL),
                        Tuple.of(2, Request.CALLS_IN_ONE_WRITE),
                        Tuple.of(1, Request.LOGON),
                        Tuple.of(1, Request.DISCONNECT),
                        Tuple.of(1, Request.UNKNOWN_TYPE))
                .list()
                .ofMaxSize(12);
    }

    @Property(seed = "17", tries = 200)
    void aConnectionIsOneUserFromItsFirstConnectRequestToItsEnd(
            @ForAll("requests") List<Request> requests, @ForAll boolean highByteFirst) throws Exception {
        List<String> expected = new ArrayList<>();
        try (WireClient client =
                WireClient.to(database.port(), highByteFirst ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)) {
            Model model = new Model(client, expected);
            for (Request request : requests) {
                if (!model.send(request)) {
                    assertThat(client.isDropped()).isTrue();
                    break;
                }
            }
            model.user.ifPresent(user -> expected.add("gone " + user));
        }
        for (String event : expected) {
            assertThat(database.nextEvent()).isEqualTo(event);
        }
    }

    /** What the listener should make of one connection. */
    private final class Model {
        private final WireClient client;
        private final List<String> expected;
        private Optional<String> user = Optional.empty();

        Model(WireClient client, List<String> expected) {
            this.client = client;
            this.expected = expected;
        }

        /** Checks the reply to a request, and returns whether the connection goes on. */
        boolean send(Request request) throws IOException {
            if (user.isEmpty() && request != Request.CONNECT && request != Request.DISCONNECT) {
                return ends(
                        request == Request.UNKNOWN_TYPE
                                ? client.frame(99, 40)
                                : client.request(block(request == Request.LOGON ? "$L" : "L1")),
                        CONNECT_REFUSED);
            }
            return switch (request) {
                case CONNECT -> connect();
                case CALL -> call(1);
                case CALLS_IN_ONE_WRITE -> call(5);
                case LOGON -> logOn();
                case DISCONNECT -> ends(client.frame(4, 48), DISCONNECTED);
                case UNKNOWN_TYPE -> ends(client.frame(99, 40), CALL_REFUSED);
            };
        }

        private boolean connect() throws IOException {
            String name = "U" + users++;
            assertThat(client.connect(name).getInt(12)).isEqualTo(CONNECTED);
            user = user.or(() -> Optional.of("ADATCP/" + name));
            return true;
        }

        private boolean call(int count) throws IOException {
            ByteBuffer all =
                    ByteBuffer.allocate(count * client.request(block("L1")).capacity());
            for (int isn = 0; isn < count; isn++) {
                all.put(client.request(block("L1").isn(isn)).clear());
                expected.add("L1 " + user.orElseThrow());
            }
            client.send(all);
            for (int isn = 0; isn < count; isn++) {
                ControlBlock answer = new ControlBlock();
                assertThat(client.accept(client.receive(), answer)).isZero();
                assertThat(answer.isn()).isEqualTo(isn + 1);
            }
            return true;
        }

        /** Without security a logon succeeds, and proves nothing. */
        private boolean logOn() {
            assertThat(client.call(block("$L"), AdabasBuffer.record(new Credentials("ROOT", "", "").encode())))
                    .isZero();
            return true;
        }

        private boolean ends(ByteBuffer request, int replyType) throws IOException {
            assertThat(client.exchange(request).getInt(12)).isEqualTo(replyType);
            return false;
        }
    }
}
