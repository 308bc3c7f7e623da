package rollcall.svc.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Locale;

/**
 * What a user gives to prove an identity.
 *
 * @param password or phrase; empty if none was given
 * @param newPassword empty unless it is to be changed
 */
public record Credentials(String user, String password, String newPassword) {
    public Credentials {
        user = user.strip().toUpperCase(Locale.ROOT);
    }

    /** The three, each followed by a zero. */
    public byte[] encode() {
        return (user + '\0' + password + '\0' + newPassword + '\0').getBytes(UTF_8);
    }

    public static Credentials decode(ByteBuffer bytes) {
        String[] parts = (UTF_8.decode(bytes) + "\0\0").split("\0", 4);
        return new Credentials(parts[0], parts[1], parts[2]);
    }

    @Override
    public String toString() {
        return user;
    }
}
