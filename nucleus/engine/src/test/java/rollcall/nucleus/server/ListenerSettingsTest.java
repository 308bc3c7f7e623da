package rollcall.nucleus.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.operator.cards.Deck;
import rollcall.operator.message.Notice;
import rollcall.svc.net.ListenerCards;
import rollcall.svc.net.ListenerSpec;
import rollcall.svc.security.Security;

/** Nothing here listens, since a test keeps to loopback. */
class ListenerSettingsTest {
    private static Notice noticeOf(String text) {
        return new Notice("ID", text, List.of());
    }

    private static ListenerSpec specOf(String member, String operands) {
        Deck deck = Deck.of(member, member + " " + operands);
        return member.equals("ADARUN")
                ? new Adarun(deck, Assertions::fail).listener(Path.of("")).orElseThrow()
                : ListenerCards.read(deck, member, Path.of(""), Map.of(), Assertions::fail);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ADARUN", "TN3270", "HTTP"})
    void insecureLetsAListenerBeyondLoopbackWithAWarning(String member) {
        assertThatThrownBy(() ->
                        specOf(member, "HOST=0.0.0.0,INSECURE=NO").admit(Security.NONE, ListenerSettingsTest::noticeOf))
                .hasMessageContaining("it needs security and TLS");

        ListenerSpec spec = specOf(member, "HOST=0.0.0.0,INSECURE=YES");
        InetSocketAddress address = spec.admit(Security.NONE, ListenerSettingsTest::noticeOf);

        assertThat(address.getAddress().isAnyLocalAddress()).isTrue();
        assertThat(spec.announce(address, Security.NONE, ListenerSettingsTest::noticeOf)
                        .details())
                .map(String::strip)
                .containsExactly("INSECURE=YES: other machines can connect, and it lacks security and TLS");
    }

    @Test
    void securityWithTlsNeedsNoOverrideAndTlsAloneDoes() {
        Security on = new Security() {
            @Override
            public boolean isOn() {
                return true;
            }
        };
        ListenerSpec spec = specOf("ADARUN", "HOST=0.0.0.0,SSLCERTFILE='cert.pem',SSLKEYFILE='key.pem'");

        assertThat(spec.announce(spec.admit(on, ListenerSettingsTest::noticeOf), on, ListenerSettingsTest::noticeOf)
                        .details())
                .isEmpty();
        assertThatThrownBy(() -> spec.admit(Security.NONE, ListenerSettingsTest::noticeOf))
                .hasMessageContaining("it needs security, or else");
    }
}
