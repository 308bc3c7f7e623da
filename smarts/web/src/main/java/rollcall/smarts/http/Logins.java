package rollcall.smarts.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static rollcall.smarts.http.HttpMessages.RCL1103;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.Names;
import rollcall.operator.message.MessageSink;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.Logon;
import rollcall.svc.security.SecurityMessages;
import rollcall.svc.web.HttpRefusal;

/** Checks passwords, limits guesses, and keeps the sessions of browsers. Thread-safe. */
final class Logins {
    private static final int GUESSES_FOR_USER = 10;
    private static final int GUESSES_FROM_ADDRESS = 100;
    private static final int MOST_ENTRIES = 10_000;
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Duration SESSION = Duration.ofHours(12);

    /** A map whose entries go after a time, or when they are too many. */
    private final class Expiring<V> {
        private record Entry<V>(V value, long until) {}

        private final Map<String, Entry<V>> entries = new LinkedHashMap<>();
        private final Duration life;

        Expiring(Duration life) {
            this.life = life;
        }

        synchronized Optional<V> get(String key) {
            return Optional.ofNullable(entries.get(key))
                    .filter(entry -> ticks.getAsLong() - entry.until < 0)
                    .map(Entry::value);
        }

        synchronized void put(String key, V value) {
            entries.remove(key);
            entries.put(key, new Entry<>(value, ticks.getAsLong() + life.toNanos()));
            if (entries.size() > MOST_ENTRIES) {
                entries.remove(entries.keySet().iterator().next());
            }
        }

        synchronized void remove(String key) {
            entries.remove(key);
        }
    }

    private final Function<Credentials, Logon> check;
    private final Predicate<Identity> ended;
    private final LongSupplier ticks;
    private final MessageSink log;
    private final SecureRandom random = new SecureRandom();
    private final String salt = token();
    private final Expiring<Identity> sessions = new Expiring<>(SESSION);

    /** A client such as Zowe sends its password with each request, and the hash is slow on purpose. */
    private final Expiring<Identity> proved = new Expiring<>(MINUTE);

    private final Expiring<AtomicInteger> guesses = new Expiring<>(MINUTE);

    Logins(Function<Credentials, Logon> check, Predicate<Identity> ended, LongSupplier ticks, MessageSink log) {
        this.ended = ended;
        this.check = check;
        this.ticks = ticks;
        this.log = log;
    }

    private String token() {
        byte[] bytes = new byte[32];
        random.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** Each request gets a copy, so that an old password does not go on with a session that has changed it. */
    Identity prove(Credentials given, String address) {
        String user = Names.isValid(given.user()) ? given.user() : "?";
        Map<String, Integer> limits =
                Map.of(user + " from " + address, GUESSES_FOR_USER, "all users from " + address, GUESSES_FROM_ADDRESS);
        refuseIfOver(limits);
        String digest = digestOf(given);
        return provedBy(digest).orElseGet(() -> verify(given, digest, limits)).copy();
    }

    private Optional<Identity> provedBy(String digest) {
        return proved.get(digest).filter(ended.negate());
    }

    private void refuseIfOver(Map<String, Integer> limits) {
        limits.forEach((who, most) -> {
            if (guesses.get(who).filter(count -> count.get() >= most).isPresent()) {
                throw new HttpRefusal(429, "too many wrong logins; try again in a minute");
            }
        });
    }

    /** One at a time, so that guesses cannot outrun their count, nor take more than one processor. */
    private synchronized Identity verify(Credentials given, String digest, Map<String, Integer> limits) {
        refuseIfOver(limits);
        Logon logon = provedBy(digest)
                .map(known -> new Logon(Logon.Result.ACCEPTED, known))
                .orElseGet(() -> Names.isValid(given.user())
                        ? check.apply(given)
                        : Logon.of(Logon.Result.REFUSED, given.user()));
        if (logon.result() == Logon.Result.REFUSED) {
            limits.forEach(this::countGuess);
        }
        if (!logon.isAccepted()) {
            throw new HttpRefusal(
                    logon.result() == Logon.Result.UNAVAILABLE ? 503 : 401,
                    logon.notice().headline());
        }
        proved.put(digest, logon.identity());
        return logon.identity();
    }

    private void countGuess(String who, int most) {
        if (guesses.get(who).isEmpty()) {
            guesses.put(who, new AtomicInteger());
        }
        if (guesses.get(who).filter(count -> count.incrementAndGet() == most).isPresent()) {
            log.wto(RCL1103.with(who));
        }
    }

    private String digestOf(Credentials given) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(salt.getBytes(UTF_8));
            return HexFormat.of().formatHex(digest.digest(given.encode()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the session's token. */
    String begin(Identity user) {
        String token = token();
        sessions.put(token, user);
        return token;
    }

    /** @throws HttpRefusal if the session's logon has ended */
    Optional<Identity> userOf(String token) {
        Optional<Identity> user = sessions.get(token);
        if (user.filter(ended).isPresent()) {
            end(token);
            throw new HttpRefusal(401, SecurityMessages.RCL0507.with(user.get()).headline());
        }
        return user;
    }

    void end(String token) {
        sessions.remove(token);
    }
}
