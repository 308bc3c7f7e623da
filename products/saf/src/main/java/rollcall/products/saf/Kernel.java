package rollcall.products.saf;

import static rollcall.products.saf.SafMessages.RCL0503;
import static rollcall.svc.security.SecurityMessages.RCL0502;

import java.io.IOException;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import rollcall.operator.access.Identity;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.products.racf.Decision;
import rollcall.products.racf.Repository;
import rollcall.products.racf.RepositoryFile;
import rollcall.products.racf.User;
import rollcall.products.racf.Verification;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.Level;
import rollcall.svc.server.SpoolFile;
import rollcall.svc.server.SystemDirectory;

/** The security server: it decides, caches, counts and traces. While it is down it refuses everything. Thread-safe. */
final class Kernel {

    final RepositoryFile file;

    private final Verification verification;
    private final Trace trace;
    private ActiveUsers users = new ActiveUsers(1);
    /** By database, the caches of those that have a member of their own. */
    private final Map<Integer, ActiveUsers> ownCaches = new TreeMap<>();

    /** In a utility's process, hands an event to the server, and returns whether that has taken it. */
    private final Predicate<Trace.Event> server;

    /** That which the caches are of. */
    private Repository repository = new Repository();

    private volatile boolean up;

    Kernel(SystemDirectory directory, Clock clock, Predicate<Trace.Event> server) throws IOException {
        this.server = server;
        file = new RepositoryFile(directory);
        verification = new Verification(file, clock);
        trace = new Trace(clock, new SpoolFile(directory, "SAFPRINT"));
    }

    /** Forgets every user and count. */
    synchronized void start(OptionSet<SafOption> options) throws IOException {
        file.forget();
        repository = file.current();
        users = new ActiveUsers(options.number(SafOption.GWSIZE));
        ownCaches.replaceAll((database, cache) -> cache.emptied());
        trace.start(options);
        up = true;
    }

    void stop() {
        up = false;
    }

    boolean isUp() {
        return up;
    }

    /** Empty while the server is down, or the repository cannot be read. */
    synchronized Optional<Repository> repository() {
        try {
            Repository current = up ? file.current() : null;
            if (current != null && current != repository) {
                repository = current;
                users.emptyCaches();
                ownCaches.values().forEach(ActiveUsers::emptyCaches);
            }
            return Optional.ofNullable(current);
        } catch (IOException | NoticeException e) {
            return Optional.empty();
        }
    }

    /** Gives a database that is starting the cache that its member asks for. */
    synchronized void open(int database, Optional<OwnMember> member) {
        ownCaches.compute(
                database,
                (any, old) -> member.map(own -> new ActiveUsers(own.cacheKib())).orElse(null));
    }

    String startedUser(String job) {
        return repository().map(current -> current.startedUser(job)).orElse(job);
    }

    /** The repository, also while the server is down; empty if it cannot be read. This takes no lock. */
    Optional<Repository> stored() {
        try {
            return Optional.of(file.current());
        } catch (IOException | NoticeException e) {
            return Optional.empty();
        }
    }

    /** A repository that cannot be read ends no session, though it refuses each check. */
    boolean hasEnded(Identity user) {
        return user.isTied()
                && stored().filter(current -> current.hasEnded(user)).isPresent();
    }

    void reportEnd(Identity user, String door, MessageSink log) {
        ReturnCode code = ReturnCode.failed(Rule.Kind.LOGON, ReturnCode.Cause.ENDED);
        refuse(user.user(), Rule.once(Rule.Kind.LOGON, "", false, log), door, "SESSION", code, code.cause().text);
    }

    synchronized Verdict check(Identity identity, Rule rule, String resource, Level wanted, Rule.Mode mode) {
        Optional<Repository> current = repository();
        String user = identity.user();
        ActiveUsers.Area area = users.of(user);
        ActiveUsers.Area cache = rule.member.isEmpty() || rule.kept == 0
                ? area
                : ownCaches.getOrDefault(rule.member.get().database(), users).of(user);
        Verdict known = current.isPresent() && !current.get().hasEnded(identity) ? cache.cached(rule, resource) : null;
        if (known != null && known.granted().covers(wanted)) {
            area.count(rule.kind, Counts.Event.SAVED);
            return known;
        }
        Optional<Decision> decision = decide(current, identity, rule, resource);
        Verdict verdict = decision.map(found -> judge(found, rule, wanted))
                .orElseGet(() -> new Verdict(
                        false,
                        Level.NONE,
                        ReturnCode.failed(rule.kind, obstacle(current, identity)),
                        Optional.empty()));
        if (!verdict.allowed()) {
            boolean warned = onlyWarns(current, decision, mode);
            refuse(
                    user,
                    rule,
                    resource,
                    wanted.name(),
                    verdict.code(),
                    explain(verdict, rule, wanted) + (warned ? "; let through with this warning" : ""));
            return new Verdict(warned, verdict.granted(), verdict.code(), verdict.profile());
        }
        note(new Trace.Event(verdict.code(), user, resource, wanted.name(), true, rule.member), rule.log);
        if (decision.orElseThrow().audited()) {
            rule.log.wto(RCL0503.with(user, wanted, resource));
        } else if (rule.kept > 0 && cache.keep(rule, resource, verdict)) {
            area.count(rule.kind, Counts.Event.OVERWRITTEN);
        }
        return verdict;
    }

    /** What {@link #check} would say, but without a trace. */
    boolean allows(Identity user, Rule rule, String resource, Level wanted, Rule.Mode mode) {
        Optional<Repository> current = repository();
        Optional<Decision> decision = decide(current, user, rule, resource);
        return decision.filter(found -> judge(found, rule, wanted).allowed()).isPresent()
                || onlyWarns(current, decision, mode);
    }

    private Optional<Decision> decide(Optional<Repository> current, Identity user, Rule rule, String resource) {
        return current.filter(any -> obstacle(current, user) == ReturnCode.Cause.NONE)
                .map(found -> found.decide(user.user(), rule.resourceClass, resource, rule.asGroup));
    }

    private static boolean onlyWarns(Optional<Repository> current, Optional<Decision> decision, Rule.Mode mode) {
        return decision.filter(Decision::onlyWarns).isPresent() || (mode == Rule.Mode.WARN && current.isPresent());
    }

    /** Why a user gets nothing, whatever the profiles say. */
    private ReturnCode.Cause obstacle(Optional<Repository> current, Identity identity) {
        if (current.isEmpty()) {
            return up ? ReturnCode.Cause.UNREADABLE : ReturnCode.Cause.SERVER_DOWN;
        }
        User user = current.get().user(identity.user()).orElse(null);
        if (user == null) {
            return identity.user().equals(Repository.NOBODY) ? ReturnCode.Cause.NONE : ReturnCode.Cause.UNDEFINED;
        }
        return user.has(User.REVOKED)
                ? ReturnCode.Cause.REVOKED
                : current.get().hasEnded(identity) ? ReturnCode.Cause.ENDED : ReturnCode.Cause.NONE;
    }

    private static Verdict judge(Decision decision, Rule rule, Level wanted) {
        if (decision.profile().isEmpty()) {
            return new Verdict(
                    rule.universal,
                    rule.universal ? Level.ALTER : Level.NONE,
                    new ReturnCode(4, rule.kind, decision.classIsActive() ? 4 : 0, 0, ReturnCode.Cause.NONE),
                    Optional.empty());
        }
        boolean allowed = decision.granted().covers(wanted);
        return new Verdict(
                allowed,
                decision.granted(),
                allowed ? ReturnCode.allowed(rule.kind) : new ReturnCode(8, rule.kind, 8, 0, ReturnCode.Cause.NONE),
                decision.profile());
    }

    private static String explain(Verdict verdict, Rule rule, Level wanted) {
        if (verdict.code().cause() != ReturnCode.Cause.NONE) {
            return verdict.code().cause().text;
        }
        return verdict.profile()
                .map(profile -> wanted + " is needed, and " + profile.name() + " in class " + rule.resourceClass
                        + " gives " + verdict.granted())
                .orElse("class " + rule.resourceClass
                        + (verdict.code().racf() == 0 ? " is not active" : " has no profile for it"));
    }

    /** @throws NoticeException unless it is allowed */
    Verdict require(Identity user, Rule rule, String resource, Level wanted, Rule.Mode mode) {
        Verdict verdict = check(user, rule, resource, wanted, mode);
        if (!verdict.allowed()) {
            Notice refusal = RCL0502.with(user, wanted, resource, rule.resourceClass);
            throw new NoticeException(
                    verdict.code().cause() == ReturnCode.Cause.NONE
                            ? refusal
                            : refusal.detail(verdict.code().cause().text));
        }
        return verdict;
    }

    synchronized void refuse(String user, Rule rule, String resource, String access, ReturnCode code, String why) {
        Trace.Event event = new Trace.Event(code, user, resource, access, false, rule.member);
        note(event, rule.log);
        trace.report(event, why, rule.log);
    }

    /** Counts and traces a check, which may be one of a utility in another process. */
    synchronized void note(Trace.Event event, MessageSink log) {
        if (server.test(event)) {
            return;
        }
        ActiveUsers.Area area = users.of(event.user());
        area.count(event.code().kind(), event.passed() ? Counts.Event.PASSED : Counts.Event.DENIED);
        if (!event.passed()) {
            area.lastDenial = Optional.of(Map.entry(event.code(), event.resource()));
        }
        trace.add(event, log);
    }

    /** How a logon has come out, and whose it is. */
    record Entrance(ReturnCode code, Identity identity) {}

    /**
     * Checks a password, and holds no lock while it hashes.
     *
     * @param asking a session that is open already
     */
    Entrance logOn(Credentials credentials, Optional<Identity> asking, String door, MessageSink log) {
        return logOn(
                credentials.user(),
                () -> verification.verify(credentials, asking),
                credentials.password().isEmpty(),
                door,
                log);
    }

    Entrance logOnVouched(String id, String door, MessageSink log) {
        return logOn(id, () -> Verification.vouch(file.current(), id), false, door, log);
    }

    private interface Prover {
        Verification.Proof prove() throws IOException;
    }

    private Entrance logOn(String id, Prover prover, boolean lacksPassword, String door, MessageSink log) {
        ReturnCode code = ReturnCode.failed(Rule.Kind.LOGON, ReturnCode.Cause.SERVER_DOWN);
        String why = code.cause().text;
        Identity identity = Identity.named(id);
        try {
            if (up) {
                Verification.Proof proof = prover.prove();
                Verification.Result result = proof.result();
                identity = proof.identity();
                code = new ReturnCode(
                        result == Verification.Result.ACCEPTED ? 0 : 8,
                        Rule.Kind.LOGON,
                        result.code,
                        0,
                        ReturnCode.Cause.NONE);
                why = "the logon has failed: "
                        + (lacksPassword ? "NO PASSWORD" : result.name().replace('_', ' '));
            }
        } catch (IOException | NoticeException e) {
            code = ReturnCode.failed(Rule.Kind.LOGON, ReturnCode.Cause.UNREADABLE);
            why = code.cause().text + ": " + e.getMessage();
        }
        // What is no user id may be a password that was typed in its place.
        String user = repository()
                .flatMap(current -> current.user(id))
                .map(User::name)
                .orElse(Repository.NOBODY);
        if (code.saf() != 0) {
            refuse(user, Rule.once(Rule.Kind.LOGON, "", false, log), door, "LOGON", code, why);
        } else {
            note(new Trace.Event(code, user, door, "LOGON", true, Optional.empty()), log);
        }
        return new Entrance(code, identity);
    }

    /** Forgets a user's cached checks. Returns false if the server has not seen them. */
    synchronized boolean logOff(String user) {
        ownCaches.values().forEach(cache -> cache.remove(user));
        return users.remove(user);
    }

    synchronized Table caches() {
        Table table = new Table("FOR", "ACTIVE-USERS", "HIGH-WATERMARK", "MAX-USERS", "OVERWRITTEN");
        users.addTo(table, "SERVER");
        ownCaches.forEach((database, cache) -> cache.addTo(table, "DB " + database));
        return table;
    }

    synchronized <T> T withUsers(Function<ActiveUsers, T> action) {
        return action.apply(users);
    }

    synchronized <T> T withTrace(Function<Trace, T> action) {
        return action.apply(trace);
    }
}
