package rollcall.smarts.tn3270;

import static rollcall.smarts.tn3270.Tn3270Messages.RCL0310;
import static rollcall.smarts.tn3270.Tn3270Messages.RCL0311;
import static rollcall.smarts.tn3270.Tn3270Messages.RCL0312;
import static rollcall.smarts.tn3270.Tn3270Messages.RCL0313;
import static rollcall.smarts.tn3270.Tn3270Messages.RCL0314;

import io.netty.channel.Channel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.CommandText;
import rollcall.operator.display.Figure;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.smarts.terminal.Terminals;
import rollcall.svc.net.Complaints;
import rollcall.svc.net.EventLoop;
import rollcall.svc.net.ListenerSpec;
import rollcall.svc.security.Security;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.VerbServer;

/** One listener for 3270 terminals. Its event loop does the work; its task only takes operator commands. */
final class Tn3270Server extends VerbServer {
    final Terminals terminals;
    final CommandRouter commands;
    final Set<String> users;
    final Tn3270Settings settings;
    final Security security;
    final EventLoop loop;
    final Complaints complaints;
    final Set<Tn3270Connection> connections = ConcurrentHashMap.newKeySet();

    private final ServerContext context;
    private final String endpoint;
    private final AtomicLong accepted = new AtomicLong();

    private Tn3270Server(Tn3270Module module, ServerContext context, Tn3270Settings settings, String endpoint) {
        terminals = module.terminals;
        commands = module.commands;
        users = module.users;
        this.context = context;
        security = context.security();
        this.settings = settings;
        this.endpoint = endpoint;
        loop = new EventLoop(endpoint);
        complaints = new Complaints(loop, RCL0312, context.log());
        verbs.add(
                "DSTAT",
                "Show the counters",
                (command, response) -> response.wto(RCL0313.with(Figure.line(figures()))));
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                Figure.level("Connections", connections.size()),
                Figure.count("Accepted", accepted.get()),
                Figure.count("Dropped", complaints.count()));
    }

    /** @param endpoint its name in {@code run/endpoints.properties} */
    static Tn3270Server listening(Tn3270Module module, ServerContext context, Tn3270Settings settings, String endpoint)
            throws IOException {
        Tn3270Server server = new Tn3270Server(module, context, settings, endpoint);
        ListenerSpec spec = settings.listener();
        InetSocketAddress address = server.loop.listen(
                spec,
                server.security,
                server::accept,
                reason -> RCL0311.with(spec.host() + ":" + spec.port(), reason)
                        .detail("PORT=0 in the TN3270 cards takes any free port"));
        try {
            context.endpoints().enter(endpoint, address);
        } catch (IOException e) {
            server.loop.close();
            throw e;
        }
        context.log().wto(spec.announce(address, server.security, RCL0310::with));
        return server;
    }

    private void accept(Channel channel) {
        accepted.incrementAndGet();
        if (connections.size() < settings.listener().connections()) {
            Tn3270Connection connection = new Tn3270Connection(this, channel);
            connections.add(connection);
            channel.pipeline().addLast(connection);
        } else {
            complaints.add(channel, "CONNECTIONS=" + settings.listener().connections() + " are open already");
            EventLoop.close(channel);
        }
    }

    @Override
    public int doWork() {
        return 0;
    }

    @Override
    public Notice unknownVerb(String verb) {
        return RCL0314.with(verb);
    }

    @Override
    public Notice badOperand(CommandText command) {
        return RCL0314.with(command.verb());
    }

    @Override
    public void close(boolean abended, MessageSink answer) {
        loop.run(() -> connections.forEach(Tn3270Connection::close));
        loop.close();
        context.endpoints().remove(endpoint, answer);
    }
}
