package rollcall.products.racf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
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

    public Result verify(Credentials given) throws IOException {
        Repository repository = file.current();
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
            return renew(repository, given, hash);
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
                user.attributes.add(User.REVOKED);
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

    /** The new one takes the place of the one that was given, be it a password or a phrase. */
    private Result renew(Repository repository, Credentials given, PasswordHash old) throws IOException {
        String wanted = given.newPassword();
        if (!repository.options.accepts(given.user(), wanted)
                || wanted.equalsIgnoreCase(given.password())
                || wanted.equalsIgnoreCase(given.user())) {
            return Result.NEW_REFUSED;
        }
        PasswordHash hash = repository.options.hash(wanted, clock.instant());
        return file.change(changed -> changed.user(given.user())
                .filter(user -> user.secrets.remove(User.isPhrase(given.password()), old))
                .map(user -> {
                    user.secrets.put(User.isPhrase(wanted), hash);
                    user.failures = 0;
                    return Result.ACCEPTED;
                })
                .orElse(Result.WRONG));
    }
}
