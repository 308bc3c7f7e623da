package rollcall.svc.adatcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import rollcall.api.ControlBlock;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.Router;
import rollcall.svc.security.DatabaseGuard;
import rollcall.testing.wire.WireClient;

/** Holds a session with a remote database against a model. The test itself plays that database, on a loopback socket. */
class RemoteSessionTest {
    /** What the remote database does about a call. */
    enum Reaction {
        SUCCEEDS,
        FAILS,
        BACKS_OUT,
        BREAKS_DURING_IT,
        BREAKS_AFTER_IT
    }

    private static final List<String> CODES = List.of("L1", "L4", "A1", "E1", "RI", "ET", "BT");

    private final Semaphore failures = new Semaphore(0);
    private ServerSocket server;
    private RemoteDatabase remote;
    private WireClient connection;

    @BeforeProperty
    void open() throws IOException {
        server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        server.setSoTimeout(30_000);
        remote = new RemoteDatabase(
                new RemoteDatabase.Address(
                        7, server.getInetAddress().getHostAddress(), server.getLocalPort(), Optional.empty()),
                new Router(System::nanoTime).register(7, OptionalInt.empty(), "REMOTE", 1, new Doorbell()),
                DatabaseGuard.NONE,
                notice -> failures.release());
    }

    @AfterProperty
    void close() throws IOException {
        remote.close(false, notice -> {});
        server.close();
    }

    @Property(seed = "8", tries = 100)
    void aTransactionThatALostConnectionUndidIsReportedOnceAndNoCallIsSentTwice(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        Caller ann = new Caller("JOB", "ANN");
        boolean open = false;
        boolean lost = false;
        connection = null;
        for (int number = 1; number <= 15; number++) {
            String code = CODES.get(random.nextInt(CODES.size()));
            Call call = new Call(
                    ann, new ControlBlock().command(code).database(7).isn(number), List.of(), ByteOrder.nativeOrder());
            remote.execute(call);
            if (lost && !code.equals("BT")) {
                lost = false;
                assertThat(outcome(call)).isEqualTo("9/66");
                continue;
            }
            ByteBuffer request = receive();
            Reaction reaction = random.nextBoolean()
                    ? Reaction.SUCCEEDS
                    : Reaction.values()[random.nextInt(Reaction.values().length)];
            if (reaction == Reaction.BREAKS_DURING_IT) {
                breakConnection();
                assertThat(outcome(call)).isEqualTo("149/0");
            } else {
                int response = reaction == Reaction.FAILS ? 113 : reaction == Reaction.BACKS_OUT ? 9 : 0;
                reply(request, number, response);
                assertThat(outcome(call)).isEqualTo(response + "/0");
                open = response == 0
                        ? code.matches("L4|A1|E1") || (open && !code.matches("ET|BT"))
                        : open && response != 9;
            }
            assertThat(call.transactionOpen()).isEqualTo(open);
            if (reaction == Reaction.BREAKS_AFTER_IT) {
                breakConnection();
            }
            lost = open && connection == null;
            open &= connection != null;
        }
        remote.depart(ann);
        if (connection != null) {
            assertThat(connection.isDropped()).isTrue();
            connection.close();
        }
    }

    private ByteBuffer receive() throws IOException {
        if (connection == null) {
            connection = new WireClient(server.accept(), ByteOrder.nativeOrder());
            assertThat(Frames.typeOf(connection.receive())).isEqualTo(Frames.CONNECT);
            connection.send(connection.frame(Frames.CONNECT + 1, 112));
        }
        return connection.receive();
    }

    private void reply(ByteBuffer request, int expectedIsn, int response) throws IOException {
        connection.send(FramedCalls.answer(request, new Caller("", ""), call -> {
            assertThat(call.block().isn()).isEqualTo(expectedIsn);
            call.block().respond(response, 0, "");
        }));
    }

    /** Breaks the connection, and returns when the session has reported that. */
    private void breakConnection() throws IOException, InterruptedException {
        connection.close();
        assertThat(failures.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
        connection = null;
    }

    private static String outcome(Call call) {
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofNanos(100_000))
                .atMost(Duration.ofSeconds(30))
                .until(call::isDone);
        return call.block().response() + "/" + call.block().subcode();
    }
}
