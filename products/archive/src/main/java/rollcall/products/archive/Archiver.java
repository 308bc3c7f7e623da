package rollcall.products.archive;

import static rollcall.products.archive.ArchiveMessages.RCL1002;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.operator.access.FileId;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.display.Table;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;
import rollcall.products.report.Heading;
import rollcall.svc.server.ServerContext;

/** What can be asked of Data Archiving, by command, program or page. For the daemon's task; a refusal is a {@link BadValueException}. */
public final class Archiver implements AutoCloseable {
    final PlanRepository plans;
    final Activities activities;

    private final ServerContext context;
    private final WaitingLists lists;
    /** For what reads whole vaults. */
    private final ExecutorService reader;

    private LocalDateTime lastMinute;

    Archiver(ServerContext context) throws IOException {
        this.context = context;
        lists = new WaitingLists(context.directory().disk());
        plans = new PlanRepository(context.directory());
        activities = new Activities(context);
        lastMinute = minute();
        reader = Executors.newSingleThreadExecutor(work -> {
            Thread thread = new Thread(work, context.log().name() + " vaults");
            thread.setDaemon(true);
            return thread;
        });
    }

    private LocalDateTime minute() {
        return LocalDateTime.now(context.clock()).truncatedTo(ChronoUnit.MINUTES);
    }

    int doWork() {
        LocalDateTime now = minute();
        if (now.isAfter(lastMinute)) {
            lastMinute = now;
            plans.actions().stream()
                    .filter(action -> action.schedule().isDue(now))
                    .forEach(this::runOnSchedule);
        }
        return activities.doWork();
    }

    private void runOnSchedule(Action action) {
        try {
            run(action, any -> {}, context.log());
        } catch (BadValueException | IOException e) {
            context.log()
                    .wto(RCL1002.with("the scheduled run of " + action.title() + ": "
                            + (e instanceof BadValueException refusal ? refusal.reason() : Causes.of(e))));
        }
    }

    /** @param admit refuses a user who may not read these files */
    Activity run(Action action, Consumer<Set<FileId>> admit, MessageSink answer) throws IOException {
        admit.accept(action.transferred());
        Optional<Path> list = Optional.of(listOf(action)).filter(any -> action.mode() == Action.Mode.TODOLIST);
        if (list.filter(file -> !Files.exists(file)).isPresent()) {
            throw new BadValueException("no list is available for " + action.title());
        }
        return activities.submit(new Activity.Run(action.title(), plans.textOf(action)), list, answer);
    }

    private Path listOf(Action action) {
        return ToDoList.fileOf(context.directory(), action);
    }

    void addToList(Action action, String object, Consumer<Set<FileId>> admit) throws IOException {
        admit.accept(action.transferred());
        if (action.mode() != Action.Mode.TODOLIST) {
            throw new BadValueException(action.title() + " has no MODE=TODOLIST");
        }
        ToDoList.parse(new Card(Location.of("the object"), object), action);
        lists.add(listOf(action), ToDoList.normalized(object));
    }

    void clearList(Action action) throws IOException {
        WaitingLists.delete(context.directory().disk(), listOf(action));
    }

    /** @param targets by the name of their archive; none for every archive, each to where it came from */
    Activity recall(
            Vault vault,
            String runName,
            SortedMap<String, FileAddress> targets,
            String tag,
            Consumer<Set<FileId>> admit,
            MessageSink answer)
            throws IOException {
        Manifest run = vault.run(runName);
        activities.requireOver(run);
        // Another target would get the values, and the counts tell whether a tag is there.
        if (!targets.isEmpty() || !tag.isEmpty()) {
            admit.accept(VaultViews.sourcesOf(List.of(run)));
        }
        SortedMap<String, FileAddress> chosen = new TreeMap<>(targets);
        targets.keySet().forEach(source -> Archive.of(run, source));
        for (String source : targets.isEmpty() ? run.archives().keySet() : Set.<String>of()) {
            chosen.put(source, Archive.of(run, source).header().source());
        }
        return activities.submit(
                new Activity.Recall(
                        "RECALL " + run.name(), run.directory().toAbsolutePath().toString(), chosen, tag),
                Optional.empty(),
                answer);
    }

    /** Has a vault read or changed on a thread of its own. */
    <T> CompletableFuture<T> inVault(Callable<T> work) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return work.call();
                    } catch (NoticeException e) {
                        throw e;
                    } catch (Exception e) {
                        throw new NoticeException(
                                RCL1002.with(e instanceof IOException ? Causes.of(e) : String.valueOf(e.getMessage())));
                    }
                },
                reader);
    }

    /** Why these actions could not run now. */
    CompletableFuture<List<String>> tryOut(Collection<Action> actions) {
        return inVault(() ->
                actions.stream().flatMap(action -> objectionTo(action).stream()).toList());
    }

    private Optional<String> objectionTo(Action action) {
        try (RecordCalls calls = new RecordCalls(context, "")) {
            Selector selector = new Selector(action, calls, () -> {});
            action.sources().keySet().forEach(selector::layoutOf);
            ScriptFields fields = new ScriptFields(action, selector, calls);
            action.script().forEach(statement -> fields.check(statement, false));
            return Optional.empty();
        } catch (CallFailure | InputException e) {
            return Optional.of(action.title() + " could not run now: " + e.getMessage());
        }
    }

    /** Of every vault. */
    public CompletableFuture<Map<String, Table>> browse() {
        List<Vault> vaults = List.copyOf(plans.vaults());
        return inVault(() -> {
            Map<String, Table> tables = new TreeMap<>();
            for (Vault vault : vaults) {
                tables.put(
                        vault.name(), VaultViews.browse(vault, context.clock().getZone()));
            }
            return tables;
        });
    }

    public Table listActions() {
        Table table = new Table("ACTION", "MODE", "VAULT", "PACING", "SCHEDULE", "TO-DO LIST");
        plans.actions()
                .forEach(action -> table.add(
                        action.title(),
                        action.mode(),
                        action.vault(),
                        action.pacing(),
                        action.schedule(),
                        action.mode() != Action.Mode.TODOLIST
                                ? ""
                                : Files.exists(listOf(action))
                                        ? listOf(action).toFile().length() + " bytes"
                                        : "No list available"));
        return table;
    }

    /** @param which PENDING, CURRENT, or COMPLETED for the others; empty for all */
    public Table listActivities(String which) {
        Table table = new Table(Stream.of(
                        Stream.of("NO", "ACTIVITY", "STATUS", "SINCE"),
                        Stream.of(Activity.Count.values()).map(Enum::name),
                        Stream.of("NOTE"))
                .flatMap(names -> names)
                .toArray(String[]::new));
        for (Activity activity : activities.list()) {
            if (which.isEmpty()
                    || which.equals(activity.status().name().replaceFirst("FAILED|CANCELLED", "COMPLETED"))) {
                table.add(Stream.of(
                                Stream.of(
                                        activity.number(),
                                        activity.task().title(),
                                        activity.status(),
                                        Heading.stamp(
                                                activity.changed(),
                                                context.clock().getZone())),
                                Stream.of(Activity.Count.values()).map(activity.progress()::count),
                                Stream.of(activity.note()))
                        .flatMap(cells -> cells)
                        .toArray());
            }
        }
        return table;
    }

    @Override
    public void close() {
        reader.shutdown();
        activities.close();
    }
}
