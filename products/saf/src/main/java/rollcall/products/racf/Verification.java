package rollcall.products.racf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import rollcall.operator.access.Identity;
import rollcall.svc.security.Credentials;

/** RACROUTE VERIFY: checks passwords, counts failures and takes new passwords. Thread-safe. */
public final class Verification {
    private static final int REMEMBERED = 10_000;

    /** With RACF's return code. */
    public enum Result {
        ACCEPTED(0x00),
        UNDEFINED(0x04),
        WRONG(0x08),
        EXPIRED(0x0C),
        NEW_REFUSED(0x10),
        REVOKED(0x1C),
        GROUP_REVOKED(0x24);

        public final int code;

        Result(int code) {
            this.code = code;
        }
    }

    /** @param identity tied to the very credentials that were checked, if they are accepted */
    public record Proof(Result result, Identity identity) {}

    private final RepositoryFile file;
    private final Clock clock;
    /** A program with many sessions would pay for the slow hash in each. These are fast hashes, under a key that is never stored. */
    private final Set<String> proven = ConcurrentHashMap.newKeySet();

    private final byte[] key = new byte[32];

    public Verification(RepositoryFile file, Clock clock) {
        this.file = file;
        this.clock = clock;
        new SecureRandom().nextBytes(key);
    }

    /** Without a password. */
    public static Result standingOf(Repository repository, String id) {
        return repository
                .user(id)
                .map(user -> user.has(User.REVOKED)
                        ? Result.REVOKED
                        : user.isIn(user.field(User.DEFAULT_GROUP), User.Authority.USE)
                                ? Result.ACCEPTED
                                : Result.GROUP_REVOKED)
                .orElse(Result.UNDEFINED);
    }

    /** Without a password. */
    public static Proof vouch(Repository repository, String id) {
        return proofOf(standingOf(repository, id), repository, id);
    }

    private static Proof proofOf(Result result, Repository repository, String id) {
        return new Proof(
                result,
                repository
                        .user(id)
                        .filter(any -> result == Result.ACCEPTED)
                        .map(User::identity)
                        .orElseGet(() -> Identity.named(id)));
    }

    /** @param asking a session that is open already, and goes on if this changes its user's password */
    public Proof verify(Credentials given, Optional<Identity> asking) throws IOException {
        Repository repository = file.current();
        Result result = check(repository, given);
        return result == Result.ACCEPTED && !given.newPassword().isEmpty()
                ? renew(repository, given, asking)
                : proofOf(result, repository, given.user());
    }

    private Result check(Repository repository, Credentials given) throws IOException {
        String password = given.password();
        User user = repository.users.get(given.user());
        PasswordHash hash = user == null ? null : user.secrets.get(User.isPhrase(password));
        if (password.isEmpty() || password.length() > User.MAX_PHRASE) {
            return user == null ? Result.UNDEFINED : Result.WRONG;
        }
        if (hash == null) {
            // It takes as long as it would for a user who exists.
            repository.options.hash(password, Instant.EPOCH);
        }
        Result standing = standingOf(repository, given.user());
        boolean right = hash != null && matches(hash, password);
        if (user == null || standing != Result.ACCEPTED) {
            return standing;
        }
        if (!right || hash == null) {
            return user.secrets.isEmpty() ? Result.WRONG : file.change(changed -> fail(changed, given.user()));
        }
        if (!given.newPassword().isEmpty()) {
            return accepts(repository, given) ? Result.ACCEPTED : Result.NEW_REFUSED;
        }
        if (user.failures > 0) {
            file.change(changed -> changed.user(given.user()).map(same -> same.failures = 0));
        }
        return hasExpired(repository, user, hash) ? Result.EXPIRED : Result.ACCEPTED;
    }

    private boolean matches(PasswordHash hash, String password) {
        String mark;
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            mark = HexFormat.of().formatHex(mac.doFinal((hash.hash() + password).getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
        if (proven.size() >= REMEMBERED) {
            proven.clear();
        }
        if (!proven.contains(mark) && hash.matches(password)) {
            proven.add(mark);
            return true;
        }
        return proven.contains(mark);
    }

    private static Result fail(Repository repository, String id) {
        repository.user(id).ifPresent(user -> {
            if (++user.failures >= repository.options.failuresAllowed && repository.options.failuresAllowed > 0) {
                user.revoke();
            }
        });
        return Result.WRONG;
    }

    private boolean hasExpired(Repository repository, User user, PasswordHash hash) {
        int own = user.field(User.INTERVAL).isEmpty()
                ? repository.options.interval
                : Integer.parseInt(user.field(User.INTERVAL));
        return hash.changed().equals(Instant.EPOCH)
                || (own > 0
                        && clock.instant()
                                .isAfter(hash.changed()
                                        .plus(Duration.ofDays(Math.min(own, repository.options.interval)))));
    }

    /** The new one takes the place of the one that was given, be it a password or a phrase. It is refused if the user has changed since the check. */
    private Proof renew(Repository checked, Credentials given, Optional<Identity> asking) throws IOException {
        User old = checked.user(given.user()).orElseThrow();
        boolean phrase = User.isPhrase(given.password());
        PasswordHash hash = checked.options.hash(given.newPassword(), clock.instant());
        return file.change(changed -> changed.user(given.user())
                .filter(user ->
                        user.stamp().equals(old.stamp()) && user.secrets.remove(phrase, old.secrets.get(phrase)))
                .map(user -> {
                    user.secrets.put(User.isPhrase(given.newPassword()), hash);
                    user.failures = 0;
                    user.endSessions();
                    asking.filter(session -> session.user().equals(user.name()))
                            .ifPresent(session -> session.follow(old.stamp(), user.stamp()));
                    return new Proof(Result.ACCEPTED, user.identity());
                })
                .orElseGet(() -> proofOf(Result.WRONG, changed, given.user())));
    }

    private static boolean accepts(Repository repository, Credentials given) {
        String wanted = given.newPassword();
        return repository.options.accepts(given.user(), wanted)
                && !wanted.equalsIgnoreCase(given.password())
                && !wanted.equalsIgnoreCase(given.user());
    }
}
