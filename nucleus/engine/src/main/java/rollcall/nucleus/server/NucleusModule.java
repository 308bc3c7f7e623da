package rollcall.nucleus.server;

import static rollcall.nucleus.server.NucleusMessages.ADAN01;
import static rollcall.nucleus.server.NucleusMessages.ADAN02;
import static rollcall.nucleus.server.NucleusMessages.ADAN03;
import static rollcall.nucleus.server.NucleusMessages.RCL0208;
import static rollcall.nucleus.server.NucleusMessages.RCL0213;
import static rollcall.nucleus.server.NucleusMessages.RCL0220;
import static rollcall.nucleus.server.NucleusMessages.RCL0226;
import static rollcall.nucleus.server.NucleusMessages.RCL0228;
import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import rollcall.nucleus.audit.AuditParameters;
import rollcall.nucleus.audit.Auditing;
import rollcall.nucleus.command.CommandProcessor;
import rollcall.nucleus.command.GroupCommit;
import rollcall.nucleus.command.Workspace;
import rollcall.nucleus.fdt.Platform;
import rollcall.nucleus.hyper.Hyperexits;
import rollcall.nucleus.log.CommandLog;
import rollcall.nucleus.monitor.Recorder;
import rollcall.nucleus.monitor.ReviewLink;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.FailureListener;
import rollcall.nucleus.utility.FileUsers;
import rollcall.nucleus.utility.OpeningLock;
import rollcall.nucleus.utility.UtilityService;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Value;
import rollcall.operator.display.Table;
import rollcall.operator.message.Causes;
import rollcall.svc.adatcp.Listener;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.server.Server;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerModule;

/** {@code SERVER=(name,ADANUC[,member])}: a nucleus configured by a member of parmlib, by default {@code ADARUN}. */
public final class NucleusModule implements ServerModule {
    @Override
    public String name() {
        return "ADANUC";
    }

    @Override
    public Server start(ServerContext context) throws IOException {
        Deck deck = context.directory().member(context.member(name(), "ADARUN"));
        Adarun adarun = new Adarun(deck, warning -> context.log().wto(RCL0005.with(warning)));
        ExitPoints exits = new ExitPoints(adarun, context);
        int id = adarun.number(Setting.DBID);
        context.log().wto(new StampedMessages(id, context.clock()).notice(ADAN03));
        CommandQueue queue = context.router()
                .register(
                        id,
                        adarun.svc(),
                        context.log().name(),
                        adarun.number(Setting.NC),
                        context.task().doorbell());
        Optional<Listener> listener = Optional.empty();
        try (OpeningLock opening = OpeningLock.take(context.directory(), id)) {
            listener = adarun.listener(context.directory().root())
                    .map(spec -> new Listener(spec, id, queue, context.security(), context.log()));
            if (listener.isPresent()) {
                context.endpoints().enter(Nucleus.endpointOf(id), listener.get().address());
            }
            return open(context, adarun, exits, queue, listener, opening);
        } catch (IOException | RuntimeException e) {
            queue.close();
            if (listener.isPresent()) {
                listener.get().close();
                context.endpoints().remove(Nucleus.endpointOf(id));
            }
            throw e;
        }
    }

    private static Nucleus open(
            ServerContext context,
            Adarun adarun,
            ExitPoints exits,
            CommandQueue queue,
            Optional<Listener> listener,
            OpeningLock opening)
            throws IOException {
        int id = adarun.number(Setting.DBID);
        StampedMessages messages = new StampedMessages(id, context.clock());
        Path directory = context.directory().database(id);
        Platform platform = Platform.in(context.directory().parmlib());
        AuditParameters audited = adarun.auditParameters(context);
        FailureListener failures = (work, failure) -> {
            context.log().wto(messages.notice(RCL0220, work));
            context.task().contained(failure);
        };
        DurableStore database = opening.awaitDatabase(
                adarun.storePolicy(), context.clock(), () -> context.log().wto(messages.notice(RCL0226)));
        database.recovery()
                .ifPresent(done -> context.log()
                        .wto(messages.notice(RCL0208, done.recordsReplayed(), done.transactionsBackedOut())));
        CommandLog log = new CommandLog(
                context.directory().disk(), directory, adarun.logPolicy(Setting.CLOGSIZE, Setting.NCLOG), failure -> {
                    adarun.set(Setting.LOGGING, new Value.Word("NO"));
                    context.log().wto(messages.notice(RCL0213, Causes.of(failure)));
                });
        adarun.configure(log);
        Auditing auditing = null;
        Workspace workspace;
        try {
            auditing = new Auditing(audited, adarun.bytes(Setting.LAP), context, id, database);
            workspace = Workspace.of(
                    database,
                    adarun.limits(),
                    log,
                    auditing,
                    platform,
                    new Hyperexits(context.directory().loadlib()),
                    context.clock(),
                    context.timers()::now);
            exits.open(workspace, queue);
        } catch (IOException | RuntimeException e) {
            log.close();
            database.close();
            if (auditing != null) {
                auditing.close(false, context.log());
            }
            throw e;
        }
        ReviewLink review =
                new ReviewLink(context.servers(), id, () -> context.task().ask(() -> fileSizes(database.store())));
        review.target(adarun.reviewTarget());
        context.offer(ReviewLink.class, id, review);
        CommandProcessor processor = new CommandProcessor(
                workspace,
                exits.exits(),
                new Recorder(log, review, exits.watchers(), context.clock()),
                new GroupCommit(
                        database,
                        context.log().name(),
                        Optional.of(context.task().doorbell())
                                .filter(any -> !context.task().isStepped())),
                failures,
                reused ->
                        context.log().wto(messages.notice(RCL0228, reused, platform.keepsFormats() ? "first" : "new")));
        Nucleus nucleus = new Nucleus(
                context,
                messages,
                workspace,
                queue,
                processor,
                exits,
                offerToUtilities(context, adarun, workspace, failures),
                listener);
        UserQueue users = workspace.users();
        nucleus.add(new QueueDisplays(messages, users, workspace.holds(), queue, processor)::addTo);
        nucleus.add(new UserVerbs(messages, users)::addTo);
        nucleus.add(new FileVerbs(messages, database, users, workspace.locks())::addTo);
        nucleus.add(new SettingVerbs(messages, adarun, users, log, review)::addTo);
        nucleus.add(new LogVerbs(messages, database, log)::addTo);
        database.listen(nucleus);
        context.log().wto(messages.notice(ADAN01));
        context.log().wto(messages.notice(ADAN02, "%08d".formatted(database.logNumber())));
        return nucleus;
    }

    private static UtilityService offerToUtilities(
            ServerContext context, Adarun adarun, Workspace workspace, FailureListener failures) {
        FileUsers users = (file, replacing) -> workspace
                .locks()
                .objectionToUtility(file, replacing)
                .or(() -> Optional.of("the database is read-only")
                        .filter(reason -> replacing && adarun.isOn(Setting.READONLY)))
                .or(() -> Optional.of("F " + context.log().name() + ",DHQ shows who holds records in it")
                        .filter(reason -> replacing && workspace.holds().anyIn(file)));
        return new UtilityService(context, adarun.number(Setting.DBID), workspace.database(), users, failures, () -> {
            workspace.log().flush();
            workspace.database().sync();
        });
    }

    /** The database that a nucleus would have with this member; empty if none could start with it. */
    public static OptionalInt databaseOf(Deck member) {
        try {
            return CardReader.read(member, List.of("ADARUN"), any -> {}).isEmpty()
                    ? OptionalInt.empty()
                    : OptionalInt.of(new Adarun(member, any -> {}).number(Setting.DBID));
        } catch (InputException e) {
            return OptionalInt.empty();
        }
    }

    /** For the nucleus's task. */
    private static Table fileSizes(Store store) {
        Table table = new Table("FILE", "NAME", "RECORDS", "DATA-KB", "ASSO-KB");
        for (StoredFile file : store.files()) {
            table.add(
                    file.number(),
                    file.fdt().name(),
                    file.recordCount(),
                    file.dataBytes() >> 10,
                    file.listBytes() >> 10);
        }
        return table;
    }
}
