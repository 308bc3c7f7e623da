package rollcall.products.saf;

import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.products.saf.SafMessages.RCL0505;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.security.auth.x500.X500Principal;
import rollcall.operator.access.FileId;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.console.JobLog;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;
import rollcall.products.racf.User;
import rollcall.products.racf.Verification;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.DatabaseGuard;
import rollcall.svc.security.Level;
import rollcall.svc.security.Logon;
import rollcall.svc.security.ProgramGuard;
import rollcall.svc.security.Security;
import rollcall.svc.security.SecurityMessages;
import rollcall.svc.security.SessionWatch;
import rollcall.svc.security.UtilityGuard;
import rollcall.svc.server.ServerTask;
import rollcall.svc.server.SystemDirectory;

/** The security of one address space or utility. */
final class SafSecurity implements Security {
    /** The channel on which the server takes a utility's messages and events, in frames of these two types. */
    static final String SERVICE = "security";

    static final char MESSAGE = 'L';
    static final char EVENT = 'E';

    private static final int LOGONS_AT_ONCE = 2;
    private static final int LOGONS_WAITING = 1000;

    final Kernel kernel;
    private final SystemDirectory directory;
    private final Clock clock;
    private final MessageSink log;
    private final Runnable onClose;
    private final ThreadPoolExecutor logons = new ThreadPoolExecutor(
            LOGONS_AT_ONCE,
            LOGONS_AT_ONCE,
            10,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(LOGONS_WAITING),
            new DefaultThreadFactory("logon", true));
    private final Set<String> etIds = ConcurrentHashMap.newKeySet();
    /** As each nucleus was last started; under 0, the server's own. */
    private final Map<Integer, OptionSet<SafOption>> optionsInUse = new ConcurrentSkipListMap<>();

    /** By database, the rules for its values: those of its nucleus, if that has been started. */
    private final Map<Integer, DatabaseRules> valueRules = new ConcurrentHashMap<>();

    private final SessionWatches watches;
    private final Verbs verbs;
    private volatile Natural natural;
    private volatile Optional<ServerTask> server = Optional.empty();

    SafSecurity(
            SystemDirectory directory, Clock clock, MessageSink log, Predicate<Trace.Event> toServer, Runnable onClose)
            throws IOException {
        this.directory = directory;
        this.clock = clock;
        this.log = log;
        this.onClose = onClose;
        logons.allowCoreThreadTimeOut(true);
        kernel = new Kernel(directory, clock, toServer);
        watches = new SessionWatches(kernel, log);
        natural = new Natural(directory, SafOption.read(directory, 0, any -> {}), log, any -> {});
        verbs = SafVerbs.of(this);
    }

    /** Reads the members and the repository again. If one is wrong, it goes on as it was. */
    void restart(Consumer<String> warnings) throws IOException {
        OptionSet<SafOption> options = SafOption.read(directory, 0, warnings);
        Natural read = new Natural(directory, options, log, warnings);
        kernel.start(options);
        natural = read;
        valueRules.keySet().retainAll(optionsInUse.keySet());
        optionsInUse.put(0, options);
    }

    void hostedBy(Optional<ServerTask> task) {
        server = task;
    }

    Optional<ServerTask> host() {
        return server;
    }

    @Override
    public boolean isOn() {
        return true;
    }

    @Override
    public Logon logOn(Credentials credentials, String door) {
        return outcomeOf(kernel.logOn(credentials, Optional.empty(), door, log));
    }

    @Override
    public Logon logOnVouched(String user, String door) {
        return outcomeOf(kernel.logOnVouched(user, door, log));
    }

    private static Logon outcomeOf(Kernel.Entrance entrance) {
        return new Logon(resultOf(entrance.code()), entrance.identity());
    }

    private static Logon.Result resultOf(ReturnCode code) {
        if (code.saf() == 0 || code.cause() != ReturnCode.Cause.NONE) {
            return code.saf() == 0 ? Logon.Result.ACCEPTED : Logon.Result.UNAVAILABLE;
        }
        return code.racf() == Verification.Result.EXPIRED.code
                ? Logon.Result.EXPIRED
                : code.racf() == Verification.Result.NEW_REFUSED.code ? Logon.Result.NEW_REFUSED : Logon.Result.REFUSED;
    }

    /** Somebody who does not exist gets a stamp that nobody will have. */
    @Override
    public Identity identityOf(String user) {
        return kernel.stored()
                .flatMap(repository -> repository.user(user))
                .map(User::identity)
                .orElseGet(() -> Identity.loggedOn(user, "-", "-"));
    }

    @Override
    public boolean hasEnded(Identity user) {
        return kernel.hasEnded(user);
    }

    @Override
    public SessionWatch watch(Identity user, String door, Runnable end) {
        return watches.add(user, door, end);
    }

    @Override
    public void admitValues(Identity user, Set<FileId> files) {
        for (FileId file : new TreeSet<>(files)) {
            if (file.equals(FileId.UNKNOWN)) {
                throw new NoticeException(SecurityMessages.RCL0508.with(user));
            }
            DatabaseRules rules = valueRulesOf(file.database());
            rules.resourceOf(file.file(), false)
                    .ifPresent(resource ->
                            kernel.require(user, rules.rule(Rule.Kind.FILE, 0), resource, Level.READ, rules.mode()));
        }
    }

    @Override
    public boolean mayRead(Identity user, FileId file) {
        if (file.equals(FileId.UNKNOWN)) {
            return false;
        }
        DatabaseRules rules = valueRulesOf(file.database());
        return rules.resourceOf(file.file(), false)
                .map(resource -> kernel.allows(user, rules.rule(Rule.Kind.FILE, 0), resource, Level.READ, rules.mode()))
                .orElse(true);
    }

    private DatabaseRules valueRulesOf(int database) {
        return valueRules.computeIfAbsent(
                database,
                any -> rulesOf(
                        database,
                        SafOption.read(directory, database, warning -> {}),
                        Rule.Mode.FAIL,
                        log,
                        warning -> {}));
    }

    private DatabaseRules rulesOf(
            int database, OptionSet<SafOption> options, Rule.Mode mode, MessageSink sink, Consumer<String> warnings) {
        return new DatabaseRules(
                options,
                new ResourceNames(options, database, directory, warnings),
                OwnMember.of(directory, database, options),
                mode,
                sink);
    }

    @Override
    public CompletableFuture<Logon> logOnLater(Credentials credentials, String door) {
        try {
            return CompletableFuture.supplyAsync(() -> logOn(credentials, door), logons)
                    .exceptionally(failure -> Logon.of(Logon.Result.UNAVAILABLE, credentials.user()));
        } catch (RejectedExecutionException e) {
            return CompletableFuture.completedFuture(Logon.of(Logon.Result.UNAVAILABLE, credentials.user()));
        }
    }

    @Override
    public Optional<String> mappedUser(Optional<X500Principal> subject, InetAddress address, String claimed) {
        return kernel.repository()
                .flatMap(repository -> subject.flatMap(repository::userOf)
                        .or(() -> repository.userOf(address, claimed))
                        .filter(user -> Verification.standingOf(repository, user) == Verification.Result.ACCEPTED));
    }

    @Override
    public String startedUser(String job) {
        return kernel.startedUser(job);
    }

    @Override
    public void require(Identity user, String resourceClass, String resource, Level level) {
        kernel.require(user, Rule.once(Rule.Kind.RESOURCE, resourceClass, false, log), resource, level, Rule.Mode.FAIL);
    }

    @Override
    public DatabaseGuard guardDatabase(int id, OptionalInt svc, String overrides, JobLog job) {
        Consumer<String> warnings = warning -> job.wto(RCL0005.with(warning));
        OptionSet<SafOption> options =
                SafOption.read(directory, id, directory.hasMember(SafOption.memberOf(id)) ? warnings : any -> {});
        boolean warns = false;
        if (svc.isPresent()) {
            DatabaseRules start = rulesOf(id, options, Rule.Mode.FAIL, job, any -> {});
            warns = !kernel.require(
                            Identity.named(startedUser(job.name())),
                            start.rule(Rule.Kind.ADABAS, 0),
                            start.names().start("NUC", svc.getAsInt()),
                            Level.READ,
                            Rule.Mode.FAIL)
                    .granted()
                    .covers(Level.UPDATE);
        }
        if (!overrides.isEmpty()) {
            SafOption.override(options, directory.member(overrides), job);
        }
        String chosen = options.text(SafOption.FAILMODE);
        Rule.Mode mode = (chosen.isEmpty() ? warns : chosen.equals("W")) ? Rule.Mode.WARN : Rule.Mode.FAIL;
        DatabaseRules rules = rulesOf(id, options, mode, job, warnings);
        kernel.open(id, rules.member());
        valueRules.put(id, rules);
        optionsInUse.put(id, options);
        job.wto(RCL0505.with(id, mode));
        return new AdabasGuard(kernel, rules);
    }

    @Override
    public UtilityGuard guardUtility(Identity user, int database, int svc) {
        OptionSet<SafOption> options = SafOption.read(directory, database, any -> {});
        return new UtilityRights(
                kernel,
                rulesOf(
                        database,
                        options,
                        options.isOn(SafOption.FAILUTI) ? Rule.Mode.FAIL : Rule.Mode.WARN,
                        log,
                        any -> {}),
                user,
                svc);
    }

    @Override
    public ProgramGuard guardPrograms(ProgramGuard.Place place) {
        Natural present = natural;
        return new LibraryGuard(
                kernel, present, place, etIds, () -> new NsfCalls(kernel, present, place.user(), clock));
    }

    @Override
    public void command(String text, Response response) {
        if (!kernel.isUp()) {
            throw new BadValueException(ReturnCode.Cause.SERVER_DOWN.text);
        }
        verbs.run(text, response);
    }

    @Override
    public Optional<String> server() {
        return server.map(task -> task.log().name());
    }

    Table parameters() {
        Table table = new Table("FOR", "PARAMETER", "VALUE");
        optionsInUse.forEach((id, options) -> options.addTo(table, id == 0 ? "SERVER" : "DB " + id));
        natural.options.addTo(table, "NATURAL");
        return table;
    }

    @Override
    public List<Display> displays() {
        return List.of(
                new Display("SP", "System parameters", this::parameters),
                new Display("SS", "System statistics", () -> kernel.withUsers(users -> users.all.display())),
                new Display("SC", "The cache of users", kernel::caches),
                new Display("US", "User statistics", () -> kernel.withUsers(ActiveUsers::display)),
                new Display("TR", "The last 256 trace events", () -> kernel.withTrace(Trace::display)));
    }

    @Override
    public void close() {
        logons.shutdown();
        watches.close();
        onClose.run();
    }
}
