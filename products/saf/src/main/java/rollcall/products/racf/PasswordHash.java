package rollcall.products.racf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/**
 * A password or phrase as the repository keeps it: PBKDF2 with HMAC-SHA-256, and a salt of its own.
 *
 * @param anyCase whether it was taken in upper case
 * @param changed {@link Instant#EPOCH} for one that an administrator has set, and that the user must change
 */
record PasswordHash(int iterations, String salt, String hash, boolean anyCase, Instant changed) {
    private static final int SALT_BYTES = 16;
    private static final int HASH_BITS = 256;

    static PasswordHash of(String secret, int iterations, boolean anyCase, Instant changed) {
        byte[] salt = new byte[SALT_BYTES];
        new SecureRandom().nextBytes(salt);
        PasswordHash recipe = new PasswordHash(iterations, HexFormat.of().formatHex(salt), "", anyCase, changed);
        return new PasswordHash(iterations, recipe.salt, recipe.hashOf(secret), anyCase, changed);
    }

    boolean matches(String secret) {
        return MessageDigest.isEqual(hashOf(secret).getBytes(UTF_8), hash.getBytes(UTF_8));
    }

    private String hashOf(String secret) {
        try {
            PBEKeySpec spec = new PBEKeySpec(
                    (anyCase ? secret.toUpperCase(Locale.ROOT) : secret).toCharArray(),
                    HexFormat.of().parseHex(salt),
                    iterations,
                    HASH_BITS);
            return HexFormat.of()
                    .formatHex(SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                            .generateSecret(spec)
                            .getEncoded());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    Encoder write(Encoder body) {
        return body.putInt(iterations)
                .putText(salt)
                .putText(hash)
                .putFlag(anyCase)
                .putTime(changed);
    }

    static PasswordHash read(ByteBuffer in) {
        return new PasswordHash(in.getInt(), Decoder.text(in), Decoder.text(in), in.get() != 0, Decoder.time(in));
    }

    @Override
    public String toString() {
        return "a hash";
    }
}
