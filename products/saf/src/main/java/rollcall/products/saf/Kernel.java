package rollcall.products.saf;

import static rollcall.products.saf.SafMessages.RCL0503;
import static rollcall.svc.security.SecurityMessages.RCL0502;

import java.io.IOException;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
    /** Stands for a caller who has proved no identity. No user can have that id. */
    static final String NOBODY = "*";

    final RepositoryFile file;
    private final SystemDirectory directory;
    private final Verification verification;
    private final Trace trace;
    private ActiveUsers users = new ActiveUsers(1);
    /** That which the caches are of. */
    private Repository repository = new Repository();

    private volatile boolean up;

    Kernel(SystemDirectory directory, Clock clock) throws IOException {
        this.directory = directory;
        file = new RepositoryFile(directory);
        verification = new Verification(file, clock);
        trace = new Trace(clock);
    }

    /** Forgets every user and count. */
    synchronized void start(OptionSet<SafOption> options) throws IOException {
        file.forget();
        repository = file.current();
        users = new ActiveUsers(options.number(SafOption.GWSIZE));
        trace.level = options.number(SafOption.GWMSGL);
        trace.print = Optional.of(new SpoolFile(directory, "SAFPRINT")).filter(any -> options.isOn(SafOption.SAFPRINT));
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
            }
            return Optional.ofNullable(current);
        } catch (IOException | NoticeException e) {
            return Optional.empty();
        }
    }

    synchronized Verdict check(String user, Rule rule, String resource, Level wanted, Rule.Mode mode) {
        Optional<Repository> current = repository();
        ActiveUsers.Area area = users.of(user);
        Verdict known = current.isPresent() ? area.cached(rule, resource) : null;
        if (known != null && known.granted().covers(wanted)) {
            area.count(rule.kind, Counts.Event.SAVED);
            return known;
        }
        Optional<Decision> decision = current.filter(found -> !isRevoked(found, user))
                .map(found -> found.decide(user, rule.resourceClass, resource, rule.asGroup));
        Verdict verdict = decision.map(found -> judge(found, rule, wanted))
                .orElseGet(() -> new Verdict(
                        false, Level.NONE, ReturnCode.failed(rule.kind, causeOf(current)), Optional.empty()));
        if (!verdict.allowed()) {
            boolean warned =
                    decision.filter(Decision::onlyWarns).isPresent() || (mode == Rule.Mode.WARN && current.isPresent());
            refuse(
                    user,
                    rule,
                    resource,
                    wanted.name(),
                    verdict.code(),
                    explain(verdict, rule, wanted) + (warned ? "; let through with this warning" : ""));
            return new Verdict(warned, verdict.granted(), verdict.code(), verdict.profile());
        }
        area.count(rule.kind, Counts.Event.PASSED);
        trace.add(new Trace.Event(verdict.code(), user, resource, wanted.name(), true), rule.log);
        if (decision.orElseThrow().audited()) {
            rule.log.wto(RCL0503.with(user, wanted, resource));
        } else {
            area.keep(rule, resource, verdict);
        }
        return verdict;
    }

    private ReturnCode.Cause causeOf(Optional<Repository> current) {
        return current.isPresent()
                ? ReturnCode.Cause.REVOKED
                : up ? ReturnCode.Cause.UNREADABLE : ReturnCode.Cause.SERVER_DOWN;
    }

    private static boolean isRevoked(Repository repository, String user) {
        return repository.user(user).filter(found -> found.has(User.REVOKED)).isPresent();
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
    Verdict require(String user, Rule rule, String resource, Level wanted, Rule.Mode mode) {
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
        ActiveUsers.Area area = users.of(user);
        area.count(rule.kind, Counts.Event.DENIED);
        area.lastDenial = Optional.of(Map.entry(code, resource));
        trace.report(new Trace.Event(code, user, resource, access, false), why, rule.log);
    }

    /** Checks a password, and holds no lock while it hashes. */
    ReturnCode logOn(Credentials credentials, String door, MessageSink log) {
        return logOn(
                credentials.user(),
                () -> verification.verify(credentials),
                credentials.password().isEmpty(),
                door,
                log);
    }

    ReturnCode logOnVouched(String id, String door, MessageSink log) {
        return logOn(id, () -> Verification.standingOf(file.current(), id), false, door, log);
    }

    private interface Proof {
        Verification.Result check() throws IOException;
    }

    private ReturnCode logOn(String id, Proof proof, boolean lacksPassword, String door, MessageSink log) {
        ReturnCode code = ReturnCode.failed(Rule.Kind.LOGON, ReturnCode.Cause.SERVER_DOWN);
        String why = code.cause().text;
        try {
            if (up) {
                Verification.Result result = proof.check();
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
                .orElse(NOBODY);
        if (code.saf() != 0) {
            refuse(user, Rule.once(Rule.Kind.LOGON, "", false, log), door, "LOGON", code, why);
        } else {
            passed(user, door, code, log);
        }
        return code;
    }

    private synchronized void passed(String user, String door, ReturnCode code, MessageSink log) {
        users.of(user).count(Rule.Kind.LOGON, Counts.Event.PASSED);
        trace.add(new Trace.Event(code, user, door, "LOGON", true), log);
    }

    synchronized <T> T withUsers(Function<ActiveUsers, T> action) {
        return action.apply(users);
    }

    synchronized <T> T withTrace(Function<Trace, T> action) {
        return action.apply(trace);
    }
}
