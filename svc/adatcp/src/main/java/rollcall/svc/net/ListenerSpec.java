package rollcall.svc.net;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.svc.security.Security;
import rollcall.svc.server.Endpoints;

/**
 * Where and how a server listens.
 *
 * @param port 0 for any that is free
 * @param patience how long a client may take to connect, or may stall within a frame
 * @param insecure whether the server may listen beyond loopback without security and TLS
 */
public record ListenerSpec(
        String host, int port, int connections, Duration patience, Optional<Tls> tls, boolean insecure) {
    /** The address to listen at. One beyond loopback is refused if it would be unsafe. */
    public InetSocketAddress admit(Security security, Function<String, Notice> refusal) {
        InetSocketAddress address = new InetSocketAddress(host, port);
        weaknessAt(address, security).filter(any -> !insecure).ifPresent(lacking -> {
            Notice refused = refusal.apply("beyond loopback it needs " + lacking + ", or else INSECURE=YES");
            throw new NoticeException(new Notice(refused.id(), refused.text(), List.of()));
        });
        return address;
    }

    /** What the server lacks to be safe at this address; empty if nothing. */
    private Optional<String> weaknessAt(InetSocketAddress address, Security security) {
        return Optional.of(security.isOn() ? "TLS" : tls.isPresent() ? "security" : "security and TLS")
                .filter(any -> !address.isUnresolved()
                        && !address.getAddress().isLoopbackAddress()
                        && !(security.isOn() && tls.isPresent()));
    }

    /** The message that says where the server listens, with a warning if one is due. */
    public Notice announce(InetSocketAddress bound, Security security, Function<String, Notice> listening) {
        Notice notice = listening.apply(Endpoints.text(bound) + (tls.isPresent() ? " with TLS" : ""));
        return weaknessAt(bound, security)
                .map(lacking -> notice.detail("INSECURE=YES: other machines can connect, and it lacks " + lacking))
                .orElse(notice);
    }
}
