package rollcall.products.racf;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** What SETROPTS sets. */
final class Options {
    final Set<String> active = new TreeSet<>();
    final Set<String> generic = new TreeSet<>();
    /** Whether all of a user's groups count, and not only the default one. */
    boolean allGroups = true;

    boolean mixedCase;
    /** In days. */
    int interval = 90;
    /** How many wrong passwords in a row revoke a user; 0 for no limit. */
    int failuresAllowed = 5;

    int minLength = 1;
    int iterations = 600_000;

    void write(Encoder body) {
        body.putAll(active, Encoder::putText)
                .putAll(generic, Encoder::putText)
                .putFlag(allGroups)
                .putFlag(mixedCase)
                .putInt(interval)
                .putInt(failuresAllowed)
                .putInt(minLength)
                .putInt(iterations);
    }

    void read(ByteBuffer in) {
        active.addAll(Decoder.all(in, Decoder::text));
        generic.addAll(Decoder.all(in, Decoder::text));
        allGroups = in.get() != 0;
        mixedCase = in.get() != 0;
        interval = in.getInt();
        failuresAllowed = in.getInt();
        minLength = in.getInt();
        iterations = in.getInt();
    }

    boolean accepts(String user, String secret) {
        return secret.length() >= minLength
                && secret.length() <= User.MAX_PHRASE
                && secret.equals(secret.strip())
                && secret.chars().noneMatch(Character::isISOControl)
                && !(User.isPhrase(secret) && secret.toUpperCase(Locale.ROOT).contains(user));
    }

    PasswordHash hash(String secret, Instant changed) {
        return PasswordHash.of(secret, iterations, !mixedCase && !User.isPhrase(secret), changed);
    }
}
