package rollcall.svc.adatcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assertions;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.operator.cards.Deck;
import rollcall.operator.console.SystemConsole;
import rollcall.svc.net.ListenerCards;
import rollcall.svc.net.ListenerSpec;
import rollcall.svc.router.Call;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.Caller;
import rollcall.svc.router.Command;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.router.Router;
import rollcall.svc.security.Security;

/**
 * A listener on a free loopback port, before a target that answers each call with its format buffer,
 * repeated to fill the record buffer, and the next ISN. An HI waits until its user goes.
 */
@SuppressWarnings("try")
final class EchoDatabase implements AutoCloseable {
    static final int ID = 7;

    final List<String> console = new CopyOnWriteArrayList<>();
    final Listener listener;

    private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
    private final Doorbell doorbell = new Doorbell();
    private final CommandQueue queue =
            new Router(System::nanoTime).register(ID, OptionalInt.empty(), "ECHO", 16, doorbell);
    private final Thread task = new Thread(this::serve, "echo-database");
    private final Map<Caller, Call> waiting = new HashMap<>();
    private volatile boolean ended;

    /** @param cards the listener's keywords, such as {@code PORT=0} */
    EchoDatabase(Path root, String cards, Security security) {
        SystemConsole system = new SystemConsole(Clock.systemUTC(), null);
        system.watch(entry -> console.addAll(entry.lines()));
        ListenerSpec spec =
                ListenerCards.read(Deck.of("ECHO", "ECHO " + cards), "ECHO", root, Map.of(), Assertions::fail);
        listener = new Listener(spec, ID, queue, security, system.openJob("ECHO"));
        task.start();
    }

    /** Reads a text back through a link, or gives the response code. */
    static String echo(Adabas link, String text) {
        ControlBlock block = new ControlBlock().command("L1").database(ID);
        AdabasBuffer record = AdabasBuffer.record(text.length());
        return link.call(block, AdabasBuffer.format(text), record) == 0
                ? record.text()
                : "rsp " + block.response() + "/" + block.subcode();
    }

    int port() {
        return listener.address().getPort();
    }

    /** Waits for what reaches the target next: a call, as {@code L1 JOB/USER}, or a departure, as {@code gone JOB/USER}. */
    String nextEvent() throws InterruptedException {
        return events.poll(30, TimeUnit.SECONDS);
    }

    private void serve() {
        CommandQueue.Receiver receiver = new CommandQueue.Receiver() {
            @Override
            public void execute(Call call) {
                note(call.block().command(), call.caller());
                if (call.command() == Command.HI) {
                    waiting.put(call.caller(), call);
                    call.setAside();
                } else {
                    answer(call);
                }
            }

            @Override
            public void depart(Caller caller) {
                Optional.ofNullable(waiting.remove(caller))
                        .ifPresent(call -> call.complete(ResponseCode.BACKED_OUT, 3, ""));
                note("gone", caller);
            }
        };
        while (!ended) {
            if (queue.drain(receiver, 16) == 0) {
                doorbell.await(Long.MAX_VALUE);
            }
        }
        queue.close();
    }

    private void note(String what, Caller caller) {
        events.add(what + " " + caller.job() + "/" + caller.user());
    }

    private static void answer(Call call) {
        byte[] text = call.buffer(AdabasBuffer.FORMAT).content();
        CallBuffer record = call.buffer(AdabasBuffer.RECORD);
        if (text.length > 0) {
            record.fill(new String(text, ISO_8859_1)
                    .repeat(record.size() / text.length)
                    .getBytes(ISO_8859_1));
        }
        call.block().isn(call.block().isn() + 1);
        call.complete(ResponseCode.OK, 0, "");
    }

    @Override
    public void close() throws InterruptedException {
        ended = true;
        doorbell.ring();
        task.join();
        listener.close();
    }
}
