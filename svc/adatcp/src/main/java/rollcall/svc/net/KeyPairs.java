package rollcall.svc.net;

import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** Checks that a key belongs to its certificate, which TLS itself would show only to each client, as a failed handshake. */
abstract class KeyPairs extends SslContext {
    // This class extends SslContext only for its readers of PEM files.
    private KeyPairs() {}

    /** @throws InputException if the key does not belong to the certificate */
    static void check(Path certificate, Path key) {
        try {
            PrivateKey secret = toPrivateKey(key.toFile(), null);
            PublicKey open = toX509Certificates(certificate.toFile())[0].getPublicKey();
            if (!secret.getAlgorithm().equals(open.getAlgorithm()) || !signsFor(secret, open)) {
                throw new InputException(
                        Location.of(key.toString()), "it is not the key of the first certificate in " + certificate);
            }
        } catch (GeneralSecurityException | IOException e) {
            throw new InputException(Location.of(key.toString()), "it cannot be used: " + e.getMessage());
        }
    }

    private static boolean signsFor(PrivateKey secret, PublicKey open) throws GeneralSecurityException {
        String kind = secret.getAlgorithm();
        Signature signature = Signature.getInstance(
                kind.equals("EC") ? "SHA256withECDSA" : kind.matches("[RD]SA") ? "SHA256with" + kind : kind);
        signature.initSign(secret);
        byte[] signed = signature.sign();
        signature.initVerify(open);
        try {
            return signature.verify(signed);
        } catch (SignatureException e) {
            // The keys differ even in their length.
            return false;
        }
    }
}
