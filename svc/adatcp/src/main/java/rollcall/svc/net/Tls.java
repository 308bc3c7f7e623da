package rollcall.svc.net;

import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/**
 * The PEM files of one end of a TLS connection.
 *
 * @param trusted the certificates that may vouch for the other end. Without them, a listener asks for no certificate, and a client uses the JDK's
 */
public record Tls(Optional<Path> certificate, Optional<Path> key, Optional<Path> trusted) {
    /** @throws InputException naming a file that cannot be used */
    public SslContext forListener() {
        return context(() -> SslContextBuilder.forServer(
                        certificate.orElseThrow().toFile(), key.orElseThrow().toFile())
                .clientAuth(trusted.isPresent() ? ClientAuth.REQUIRE : ClientAuth.NONE));
    }

    /** The context of {@link #forListener}, for a listener that is not Netty's. */
    public SSLContext forJdkListener() {
        return ((JdkSslContext) forListener()).context();
    }

    public SslContext forClient() {
        return context(() -> {
            SslContextBuilder builder = SslContextBuilder.forClient().endpointIdentificationAlgorithm("HTTPS");
            return certificate
                    .map(file ->
                            builder.keyManager(file.toFile(), key.orElseThrow().toFile()))
                    .orElse(builder);
        });
    }

    private SslContext context(Supplier<SslContextBuilder> start) {
        Stream.of(certificate, key, trusted)
                .flatMap(Optional::stream)
                .filter(file -> !Files.isReadable(file))
                .findFirst()
                .ifPresent(file -> {
                    throw new InputException(
                            Location.of(file.toString()),
                            "no such file, or it cannot be read; a name in apostrophes keeps its case");
                });
        try {
            SslContextBuilder builder = start.get();
            certificate.ifPresent(file -> KeyPairs.check(file, key.orElseThrow()));
            trusted.ifPresent(file -> builder.trustManager(file.toFile()));
            return builder.build();
        } catch (IllegalArgumentException | SSLException e) {
            throw new InputException(
                    Location.of("TLS"),
                    e.getMessage() + "; it takes PEM files, and a key in PKCS #8 without a password");
        }
    }
}
