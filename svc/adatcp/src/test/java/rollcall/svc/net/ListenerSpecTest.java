package rollcall.svc.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import rollcall.operator.cards.Deck;
import rollcall.operator.message.Notice;
import rollcall.svc.security.Security;

/** Nothing here listens, since a test keeps to loopback. */
class ListenerSpecTest {
    private static Notice noticeOf(String text) {
        return new Notice("ID", text, List.of());
    }

    private static ListenerSpec specOf(String operands) {
        return ListenerCards.read(Deck.of("HTTP", "HTTP " + operands), "HTTP", Path.of(""), Map.of(), Assertions::fail);
    }

    @Test
    void insecureLetsAListenerBeyondLoopbackWithAWarning() {
        assertThatThrownBy(() -> specOf("HOST=0.0.0.0,INSECURE=NO").admit(Security.NONE, ListenerSpecTest::noticeOf))
                .hasMessageContaining("it needs security and TLS");

        ListenerSpec spec = specOf("HOST=0.0.0.0,INSECURE=YES");
        InetSocketAddress address = spec.admit(Security.NONE, ListenerSpecTest::noticeOf);

        assertThat(address.getAddress().isAnyLocalAddress()).isTrue();
        assertThat(spec.announce(address, Security.NONE, ListenerSpecTest::noticeOf)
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
        ListenerSpec spec = specOf("HOST=0.0.0.0,SSLCERTFILE='cert.pem',SSLKEYFILE='key.pem'");

        assertThat(spec.announce(spec.admit(on, ListenerSpecTest::noticeOf), on, ListenerSpecTest::noticeOf)
                        .details())
                .isEmpty();
        assertThatThrownBy(() -> spec.admit(Security.NONE, ListenerSpecTest::noticeOf))
                .hasMessageContaining("it needs security, or else");
    }
}
