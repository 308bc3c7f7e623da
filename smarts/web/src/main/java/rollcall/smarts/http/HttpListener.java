package rollcall.smarts.http;

import static rollcall.smarts.http.HttpMessages.RCL1101;
import static rollcall.smarts.http.HttpMessages.RCL1102;
import static rollcall.smarts.http.HttpMessages.RCL1104;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.UnresolvedAddressException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import rollcall.operator.command.CommandText;
import rollcall.operator.display.Figure;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.svc.net.ListenerSpec;
import rollcall.svc.net.Tls;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.VerbServer;
import rollcall.svc.web.Routes;

/** One listener. Jetty's threads do the work, and take no lock that the system waits for; its task only takes operator commands. */
final class HttpListener extends VerbServer {
    private static final int THREADS = 48;

    private final ServerContext context;
    private final Gate gate;
    private final String endpoint;
    private final Javalin javalin;

    /** @param endpoint its name in {@code run/endpoints.properties} */
    HttpListener(ServerContext context, ListenerSpec spec, Gate gate, Consumer<Routes> routes, String endpoint)
            throws IOException {
        this.context = context;
        this.gate = gate;
        this.endpoint = endpoint;
        Function<String, Notice> refusal = reason -> RCL1102.with(spec.host() + ":" + spec.port(), reason)
                .detail("PORT=0 in the HTTP cards takes any free port");
        InetSocketAddress address = spec.admit(context.security(), refusal);
        Optional<SSLContext> tls = spec.tls().map(Tls::forJdkListener);
        ServerSocketChannel channel = bind(address, refusal);
        try {
            javalin = Javalin.start(config -> {
                configure(config, spec, tls, channel);
                gate.install(config.routes);
                routes.accept(new GatedRoutes(config.routes, gate));
            });
        } catch (RuntimeException e) {
            channel.close();
            throw e;
        }
        InetSocketAddress bound = (InetSocketAddress) channel.getLocalAddress();
        try {
            context.endpoints().enter(endpoint, bound);
        } catch (IOException e) {
            javalin.stop();
            throw e;
        }
        context.log().wto(spec.announce(bound, context.security(), RCL1101::with));
        verbs.add(
                "DSTAT",
                "Show the counters",
                (command, response) -> response.wto(RCL1104.with(Figure.line(figures()))));
    }

    private static ServerSocketChannel bind(InetSocketAddress address, Function<String, Notice> refusal)
            throws IOException {
        ServerSocketChannel channel = ServerSocketChannel.open();
        try {
            return channel.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(address);
        } catch (IOException | UnresolvedAddressException e) {
            channel.close();
            throw new NoticeException(refusal.apply(address.isUnresolved() ? "no such host" : Causes.of(e)));
        }
    }

    private static void configure(
            JavalinConfig config, ListenerSpec spec, Optional<SSLContext> tls, ServerSocketChannel channel) {
        QueuedThreadPool threads = new QueuedThreadPool(THREADS, 3);
        threads.setName("http");
        threads.setDaemon(true);
        threads.setStopTimeout(1000);
        config.jetty.threadPool = threads;
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        config.http.prefer405over404 = true;
        config.jetty.addConnector((server, http) -> {
            http.setSendServerVersion(false);
            ServerConnector connector = tls.map(keys -> new ServerConnector(
                            server,
                            1,
                            1,
                            new SslConnectionFactory(secured(keys, spec, http), "http/1.1"),
                            new HttpConnectionFactory(http)))
                    .orElseGet(() -> new ServerConnector(server, 1, 1, new HttpConnectionFactory(http)));
            connector.setIdleTimeout(spec.patience().toMillis());
            server.addBean(new NetworkConnectionLimit(spec.connections(), connector));
            try {
                connector.open(channel);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return connector;
        });
    }

    private static SslContextFactory.Server secured(SSLContext keys, ListenerSpec spec, HttpConfiguration http) {
        SslContextFactory.Server factory = new SslContextFactory.Server();
        factory.setSslContext(keys);
        factory.setNeedClientAuth(spec.tls().flatMap(Tls::trusted).isPresent());
        // The gate checks the host's name.
        http.addCustomizer(new SecureRequestCustomizer(false));
        return factory;
    }

    @Override
    public List<Figure> figures() {
        return List.of(Figure.count("Requests", gate.requests.sum()), Figure.count("Refusals", gate.refusals.sum()));
    }

    @Override
    public int doWork() {
        return 0;
    }

    @Override
    public Notice unknownVerb(String verb) {
        return RCL1104.with("Invalid command: " + verb);
    }

    @Override
    public Notice badOperand(CommandText command) {
        return unknownVerb(command.verb());
    }

    @Override
    public void close(boolean abended, MessageSink answer) {
        javalin.stop();
        context.endpoints().remove(endpoint, answer);
    }
}
