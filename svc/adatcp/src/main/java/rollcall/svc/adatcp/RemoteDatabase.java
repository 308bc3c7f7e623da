package rollcall.svc.adatcp;

import static rollcall.svc.adatcp.AdatcpMessages.RCL0113;
import static rollcall.svc.adatcp.AdatcpMessages.RCL0114;
import static rollcall.svc.adatcp.AdatcpMessages.RCL0115;

import io.netty.handler.ssl.SslContext;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import rollcall.operator.command.CommandText;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.svc.net.EventLoop;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.security.DatabaseGuard;
import rollcall.svc.server.VerbServer;

/** Stands in the ID table for a database that is reached by ADATCP. Each user has a connection, and so a session, of their own. */
final class RemoteDatabase extends VerbServer implements CommandQueue.Receiver {
    private static final int BATCH = 256;
    private static final int SHUTTING_DOWN = 3;

    record Address(int id, String host, int port, Optional<SslContext> tls) {
        @Override
        public String toString() {
            return host + ":" + port;
        }
    }

    final Address address;
    final EventLoop loop;

    /** The users who may hold records in the remote database. */
    final Set<Caller> inTransaction = ConcurrentHashMap.newKeySet();

    private final CommandQueue queue;
    /** The other system sees only this one's certificate, so each user's rights are checked here. */
    private final DatabaseGuard guard;

    private final MessageSink log;

    /** The session of each user. Only the event loop changes this. */
    private final Map<Caller, RemoteSession> sessions = new ConcurrentHashMap<>();

    private final AtomicLong failures = new AtomicLong();
    private boolean unreachable;
    private long calls;
    private boolean ending;

    RemoteDatabase(Address address, CommandQueue queue, DatabaseGuard guard, MessageSink log) {
        this.guard = guard;
        this.address = address;
        this.queue = queue;
        this.log = log;
        loop = new EventLoop("adatcp-to-" + address.id());
        verbs.add(
                "DSTAT",
                "Show the counters",
                (command, response) -> response.wto(RCL0114.with("Database %d at %s Users=%d Calls=%d Failures=%d"
                        .formatted(address.id(), address, sessions.size(), calls, failures.get()))));
    }

    @Override
    public void execute(Call call) {
        calls++;
        // A password from the repository would come back with the answer.
        String password = call.block().additions3();
        OptionalInt refusal = LogonCall.isOne(call) ? OptionalInt.of(0) : guard.refusal(call);
        if (guard != DatabaseGuard.NONE) {
            call.block().additions3(password);
        }
        if (refusal.isPresent()) {
            call.complete(ResponseCode.SECURITY_VIOLATION, refusal.getAsInt(), "");
        } else if (ending && !inTransaction.contains(call.caller())) {
            call.complete(ResponseCode.NOT_ACTIVE, SHUTTING_DOWN, "");
        } else {
            loop.run(() -> sessions.computeIfAbsent(call.caller(), caller -> new RemoteSession(this, caller))
                    .send(call));
        }
    }

    @Override
    public void depart(Caller caller) {
        loop.run(() -> Optional.ofNullable(sessions.remove(caller)).ifPresent(RemoteSession::close));
    }

    void reached() {
        unreachable = false;
    }

    void failed(String reason) {
        failures.incrementAndGet();
        if (!unreachable) {
            log.wto(RCL0113.with(address.id(), address, reason));
        }
        unreachable = true;
    }

    @Override
    public int doWork() {
        return queue.drain(this, BATCH);
    }

    @Override
    public Notice unknownVerb(String verb) {
        return RCL0115.with(verb);
    }

    @Override
    public Notice badOperand(CommandText command) {
        return RCL0115.with(command.verb());
    }

    @Override
    public void stop(MessageSink answer) {
        ending = true;
    }

    @Override
    public boolean isFinished() {
        return super.isFinished() || (ending && inTransaction.isEmpty());
    }

    @Override
    public void close(boolean abended, MessageSink answer) {
        queue.close();
        loop.run(() -> sessions.values().forEach(RemoteSession::close));
        loop.close();
    }
}
