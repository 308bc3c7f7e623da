package rollcall.svc.adatcp;

import java.time.Duration;
import java.util.Optional;

/**
 * Where and how a database listens.
 *
 * @param port 0 for any that is free
 * @param patience how long a client may take to connect, or may stall within a frame
 */
public record ListenerSpec(String host, int port, int connections, Duration patience, Optional<Tls> tls) {}
