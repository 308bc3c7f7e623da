package rollcall.svc.net;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import rollcall.svc.server.Endpoints;

/**
 * Where and how a server listens.
 *
 * @param port 0 for any that is free
 * @param patience how long a client may take to connect, or may stall within a frame
 */
public record ListenerSpec(String host, int port, int connections, Duration patience, Optional<Tls> tls) {
    /** Whether only this machine, or only a client with a certificate, gets in. */
    public boolean isGuardedAt(InetSocketAddress bound) {
        return bound.getAddress().isLoopbackAddress()
                || tls.flatMap(Tls::trusted).isPresent();
    }

    /** For a message that says where it listens. */
    public String describe(InetSocketAddress bound) {
        return Endpoints.text(bound) + (tls.isPresent() ? " with TLS" : "");
    }
}
