package rollcall.svc.adatcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.operator.cards.Operands;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.Router;
import rollcall.svc.security.DatabaseGuard;
import rollcall.testing.wire.WireClient;

class TlsTest extends AdatcpTestBase {
    /** Writes name.pem and name.key. */
    private void certificate(String name) throws Exception {
        Path store = root.resolve(name + ".p12");
        assertThat(new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "keytool")
                                        .toString(),
                                "-genkeypair",
                                "-keyalg",
                                "EC",
                                "-alias",
                                name,
                                "-dname",
                                "CN=" + name,
                                "-ext",
                                "san=ip:127.0.0.1",
                                "-keystore",
                                store.toString(),
                                "-storepass",
                                "secret")
                        .start()
                        .waitFor())
                .isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
        BiFunction<String, byte[], String> pem = (kind, bytes) -> "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
                .formatted(kind, Base64.getMimeEncoder().encodeToString(bytes));

        Files.writeString(
                root.resolve(name + ".pem"),
                pem.apply("CERTIFICATE", keys.getCertificate(name).getEncoded()));
        Files.writeString(
                root.resolve(name + ".key"),
                pem.apply(
                        "PRIVATE KEY", keys.getKey(name, "secret".toCharArray()).getEncoded()));
    }

    /** The response to a call through a remote database whose address is followed by these names of files. */
    private int responseWith(String files) {
        RemoteDatabase.Address address = RemoteModule.addressOf(
                Operands.parse("7,'adatcps://127.0.0.1:" + database.port() + "'," + files), root);
        RemoteDatabase remote = new RemoteDatabase(
                address,
                new Router(System::nanoTime).register(7, OptionalInt.empty(), "REMOTE", 1, new Doorbell()),
                DatabaseGuard.NONE,
                notice -> {});
        keep(() -> remote.close(false, notice -> {}));
        Call call = new Call(new Caller("JOB", "ANN"), block("L1"), List.of(), ByteOrder.nativeOrder());
        remote.execute(call);
        new BlockingHost().await(call);
        return call.block().response();
    }

    @Test
    void bothEndsCanDemandACertificate() throws Exception {
        certificate("server");
        certificate("client");
        listen("SSLCERTFILE='server.pem',SSLKEYFILE='server.key',SSLCAFILE='client.pem'");
        assertThat(responseWith("'server.pem','client.pem','client.key'")).isZero();
        assertThat(responseWith("'server.pem'")).as("without a certificate").isEqualTo(148);
        assertThat(responseWith("'client.pem','client.pem','client.key'"))
                .as("without trust in the server")
                .isEqualTo(148);
        WireClient plain = unconnected();
        plain.send(plain.connectRequest(""));
        assertThat(plain.isDropped()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SSLCERTFILE='a.pem'                    | TLS needs both
            SSLCERTFILE='a.pem',SSLKEYFILE='a.key' | a.pem: no such file
            SSLCERTFILE='text',SSLKEYFILE='text'   | it takes PEM files
            """)
    void aWrongSettingIsNamed(String cards, String message) throws IOException {
        Files.writeString(root.resolve("text"), "no certificate");
        assertThatThrownBy(() -> listen(cards)).hasMessageContaining(message);
    }

    @Test
    void aKeyOfAnotherCertificateIsRefused() throws Exception {
        certificate("server");
        certificate("other");
        assertThatThrownBy(() -> listen("SSLCERTFILE='server.pem',SSLKEYFILE='other.key'"))
                .hasMessageContaining("other.key: it is not the key of the first certificate");
    }
}
