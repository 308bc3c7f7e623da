package rollcall.products.sysplex;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** The one key and certificate that all members have. Each end of a connection must show it, and whoever has it is trusted. */
public final class SysplexKey {
    /** Within the system directory. */
    public static final String FILE = "security/sysplex.p12";

    static final String PROTOCOL = "TLSv1.3";

    private static final String ALIAS = "sysplex";
    /** The format wants one. It is the file's permissions that protect the key. */
    private static final String PASSWORD = "rollcall";

    private SysplexKey() {}

    /** The content of a new file. The JDK makes certificates only through its keytool. */
    public static byte[] generate() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("rollcall-key");
        Path file = folder.resolve("key.p12");
        try {
            Process keytool = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "keytool")
                                    .toString(),
                            "-genkeypair",
                            "-keyalg",
                            "EC",
                            "-groupname",
                            "secp256r1",
                            "-validity",
                            "36500",
                            "-alias",
                            ALIAS,
                            "-dname",
                            "CN=Rollcall sysplex",
                            "-storetype",
                            "PKCS12",
                            "-keystore",
                            file.toString(),
                            "-storepass",
                            PASSWORD)
                    .redirectErrorStream(true)
                    .start();
            String said = new String(keytool.getInputStream().readAllBytes(), UTF_8);
            if (keytool.waitFor() != 0) {
                throw new IOException("keytool has failed: " + said.strip());
            }
            return Files.readAllBytes(file);
        } finally {
            Files.deleteIfExists(file);
            Files.delete(folder);
        }
    }

    /**
     * @param refused told of each peer that shows another certificate
     * @throws InputException if the file cannot be used
     */
    static SSLContext contextOf(Path file, Runnable refused) {
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(in, PASSWORD.toCharArray());
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, PASSWORD.toCharArray());
            if (!(store.getCertificate(ALIAS) instanceof X509Certificate own)) {
                throw new IOException("it has no key named " + ALIAS);
            }
            SSLContext context = SSLContext.getInstance(PROTOCOL);
            context.init(keys.getKeyManagers(), new TrustManager[] {new OnlyOwn(own, refused)}, null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw new InputException(
                    Location.of(file.toString()),
                    (Files.exists(file) ? "this is no key of a sysplex" : "no such file")
                            + "; 'rollcall sysplex' writes one");
        }
    }

    private record OnlyOwn(X509Certificate own, Runnable refused) implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
            if (!chain[0].equals(own)) {
                refused.run();
                throw new CertificateException("another key");
            }
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
            checkClientTrusted(chain, type);
        }

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
