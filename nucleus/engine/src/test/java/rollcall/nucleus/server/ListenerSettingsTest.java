package rollcall.nucleus.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.operator.cards.Deck;
import rollcall.svc.net.ListenerCards;
import rollcall.svc.net.ListenerSpec;

/** Nothing here listens, since a test keeps to loopback. */
class ListenerSettingsTest {
    private static Optional<ListenerSpec> specOf(String operands) {
        return new Adarun(Deck.of("ADARUN", "ADARUN " + operands), Assertions::fail).listener(Path.of("system"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HOST=0.0.0.0,INSECURE=YES",
                "HOST=0.0.0.0,INSECURE=NO",
                "SSLCERTFILE='a.pem',SSLKEYFILE='a.key'",
                "SSLCERTFILE='a.pem',SSLKEYFILE='a.key',SSLCAFILE='b.pem'"
            })
    void adarunTakesTheKeywordsOfEveryOtherListener(String keywords) {
        String operands = "PORT=5,CONNECTIONS=2,TCPTIMEOUT=7\nADARUN " + keywords;
        assertThat(specOf(operands))
                .contains(ListenerCards.read(
                        Deck.of("ADARUN", "ADARUN " + operands),
                        "ADARUN",
                        Path.of("system"),
                        Map.of(),
                        Assertions::fail));
    }

    @Test
    void aCertificateNeedsItsKey() {
        assertThatThrownBy(() -> specOf("SSLCERTFILE='a.pem'")).hasMessageContaining("TLS needs both");
    }

    @Test
    void adatcpNoMeansNoListener() {
        assertThat(specOf("ADATCP=NO")).isEmpty();
    }
}
