package rollcall.nucleus.audit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static rollcall.nucleus.audit.AuditingMessages.ADAAE6;
import static rollcall.nucleus.audit.AuditingMessages.ADAAEG;
import static rollcall.nucleus.audit.AuditingMessages.RCL0905;
import static rollcall.nucleus.audit.AuditingMessages.RCL0906;
import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.auditing.AuditSource;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.record.FileNumbers;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.CommitParticipant;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Table;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;
import rollcall.storage.files.LogPosition;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.server.ServerContext;

/** The auditing of one nucleus. Without parameters it does nothing. For the nucleus's task. */
public final class Auditing implements CommitParticipant {
    private final AuditParameters parameters;
    private final ServerContext context;
    private final int id;
    private final DurableStore database;
    private final SortedMap<Integer, AuditDestination> destinations = new TreeMap<>();
    private final Map<FileGroup, Collector> collectors = new HashMap<>();
    private final Queue<InitialState> initialStates = new ArrayDeque<>();

    /** @param queueBytes the capacity of each queue, which is the parameter LAP */
    public Auditing(AuditParameters parameters, long queueBytes, ServerContext context, int id, DurableStore database)
            throws IOException {
        this.parameters = parameters;
        this.context = context;
        this.id = id;
        this.database = database;
        Path home = context.directory().database(id);
        try {
            for (int server : serversOf(home)) {
                destinations.put(
                        server,
                        new AuditDestination(
                                new AuditQueue(
                                        context.directory().disk(),
                                        home,
                                        server,
                                        queueBytes,
                                        database,
                                        context.clock()),
                                context,
                                id,
                                parameters));
            }
        } catch (IOException | RuntimeException e) {
            close(true, context.log());
            throw e;
        }
        parameters
                .groups()
                .forEach(group -> collectors.put(
                        group, new Collector(group, requireNonNull(destinations.get(group.server)), id, context)));
        database.store()
                .files()
                .forEach(file ->
                        Optional.ofNullable(collectorOf(file.number())).ifPresent(collector -> collector.check(file)));
        database.enlist(destinations.isEmpty() ? CommitParticipant.NONE : this);
        Map<Integer, BooleanSupplier> connectors = new HashMap<>();
        destinations.forEach((server, destination) -> {
            connectors.put(server, destination.sender::connect);
            destination.sender.start();
        });
        context.offer(
                AuditSource.class,
                id,
                server -> connectors.getOrDefault(server, () -> false).getAsBoolean());
    }

    /** The directory of the audit queues of a database, which exists once auditing has been on. */
    public static Path directoryIn(Path database) {
        return database.resolve("audit");
    }

    /** The servers of the groups, and any other for which records are still waiting. */
    private Set<Integer> serversOf(Path home) throws IOException {
        Set<Integer> servers =
                parameters.groups().stream().map(group -> group.server).collect(toCollection(TreeSet::new));
        for (String name : Objects.requireNonNullElse(directoryIn(home).toFile().list(), new String[0])) {
            if (name.matches("[1-9][0-9]{0,4}")
                    && !LogKind.AUDIT.numbers(directoryIn(home).resolve(name)).isEmpty()) {
                servers.add(Integer.valueOf(name));
            }
        }
        return servers;
    }

    /** Null unless the file is audited. */
    public @Nullable Collector collectorOf(int file) {
        FileGroup group = parameters.groupOf(file);
        return group == null ? null : collectors.get(group);
    }

    /** Null unless the call may make an event, and has no room for that. */
    private @Nullable AuditDestination blockedFor(Call call, AuditParameters.Policy policy) {
        Collector collector =
                parameters.policy() == policy ? collectorOf(call.block().file()) : null;
        if (collector == null
                || (collector.destination.held.isEmpty() && !collector.destination.queue.isFull())
                || !collector.concerns(call.command())) {
            return null;
        }
        collector.destination.countStopped();
        return collector.destination;
    }

    /** Response 77 for {@code GAPFULL=REJECT}. */
    public void admit(Call call) {
        if (blockedFor(call, AuditParameters.Policy.REJECT) != null) {
            throw new ResponseException(ResponseCode.NO_SPACE);
        }
    }

    /** Keeps calls back for {@code GAPFULL=HOLD}, until {@link #doWork} hands them on. */
    public CommandQueue.Receiver inFrontOf(CommandQueue.Receiver processor) {
        return destinations.isEmpty()
                ? processor
                : new CommandQueue.Receiver() {
                    @Override
                    public void execute(Call call) {
                        AuditDestination blocked = blockedFor(call, AuditParameters.Policy.HOLD);
                        if (blocked == null) {
                            processor.execute(call);
                        } else {
                            blocked.held.add(call);
                            call.setAside();
                        }
                    }

                    @Override
                    public void depart(Caller caller) {
                        refuseHeld(call -> call.caller() == caller, ResponseCode.BACKED_OUT);
                        processor.depart(caller);
                    }
                };
    }

    private void refuseHeld(Predicate<Call> which, ResponseCode response) {
        for (AuditDestination destination : destinations.values()) {
            List<Call> refused = destination.held.stream().filter(which).toList();
            destination.held.removeIf(which);
            refused.forEach(call -> call.complete(response, 0, ""));
        }
    }

    /** Returns how much there was to do. */
    public int doWork(CommandQueue.Receiver processor) {
        int work = 0;
        for (AuditDestination destination : destinations.values()) {
            destination.queue.maintain(false);
            for (; !destination.held.isEmpty() && !destination.queue.isFull(); work++) {
                processor.execute(destination.held.remove());
            }
        }
        InitialState state = initialStates.peek();
        work += state != null && state.step() ? 1 : 0;
        if (state != null && state.isDone()) {
            context.log().wto(RCL0906.with(initialStates.remove()));
        }
        return work;
    }

    public void tick() {
        destinations.values().forEach(AuditDestination::tick);
    }

    public void addTo(Verbs verbs) {
        if (destinations.isEmpty()) {
            return;
        }
        verbs.addDisplay("DAUDSTAT", "Show the audit pools", RCL0906, () -> {
            Table table = AuditDestination.table();
            destinations.values().forEach(destination -> destination.addTo(table));
            return table;
        });
        verbs.add(
                "DAUDPARM[,GLOBALS|F=list]",
                "Show the ADAANP parameters",
                (command, response) ->
                        parameterLines(command.rest()).forEach(line -> response.wto(RCL0906.with(line))));
        verbs.add("AUDCONNECT", "Try to connect to the Audit Servers now", (command, response) -> {
            List<Integer> tried = destinations.entrySet().stream()
                    .filter(destination -> destination.getValue().sender.connect())
                    .map(Map.Entry::getKey)
                    .toList();
            tried.forEach(server -> response.echo(ADAAEG.with(server)));
            Stream.of(ADAAE6.with()).filter(any -> tried.isEmpty()).forEach(response::wto);
        });
        verbs.add("AUDINIT,F=list", "Send every record of these files as its initial state", this::sendInitialState);
    }

    private static BitSet filesOf(String operand) {
        if (!operand.matches("F(ILES?)?=.+")) {
            throw new BadValueException("it takes F= with numbers and ranges of files");
        }
        BitSet files = new BitSet();
        Stream.of(operand.replaceAll("^[A-Z]+=|[()]", "").split(",", -1))
                .map(FileNumbers::rangeOf)
                .forEach(files::or);
        return files;
    }

    private List<String> parameterLines(String operand) {
        List<String> lines = new ArrayList<>(operand.matches("(GLOBALS?)?") ? parameters.globalLines() : List.of());
        BitSet wanted = operand.isEmpty()
                ? FileNumbers.rangeOf("1-" + FileNumbers.MAX)
                : lines.isEmpty() ? filesOf(operand) : new BitSet();
        for (FileGroup group : parameters.groups()) {
            if (group.files.intersects(wanted)) {
                lines.add("FSERVERID=" + group.server + " for "
                        + database.store().files().stream()
                                .filter(file -> wanted.get(file.number()) && group.files.get(file.number()))
                                .map(file -> (file.number() + " " + file.fdt().auditName()).strip())
                                .collect(joining(", ", "files (", ")")));
                group.lines().forEach(line -> lines.add("  " + line));
            }
        }
        return lines.isEmpty() ? List.of("None of these files is audited") : lines;
    }

    private void sendInitialState(CommandText command, Response response) {
        BitSet wanted = filesOf(command.rest());
        List<Integer> files = database.store().files().stream()
                .map(StoredFile::number)
                .filter(file -> wanted.get(file) && collectorOf(file) != null)
                .toList();
        if (files.isEmpty() || !initialStates.isEmpty()) {
            throw new BadValueException(
                    files.isEmpty() ? "none of these files is loaded and audited" : "an initial state is being sent");
        }
        for (int file : files) {
            initialStates.add(new InitialState(
                    database,
                    requireNonNull(collectorOf(file)).destination,
                    file,
                    () -> new LoggedCommand(LoggedCommand.Kind.COMMAND)
                            .time(context.clock().instant())
                            .put(Slot.DBID, id)
                            .put(Slot.FILE, file)
                            .put(Slot.CQJOB, context.log().name())
                            .put(Slot.TPUSERID, response.user().orElse(Response.CONSOLE))));
        }
        response.wto(RCL0906.with("The initial state of " + files.size() + " file(s) is being sent"));
    }

    @Override
    public void ended(long transaction, boolean committed, long position) {
        destinations.values().forEach(destination -> destination.queue.ended(transaction, committed, position));
    }

    @Override
    public void undone(long transaction, int file) {
        Optional.ofNullable(collectorOf(file))
                .ifPresent(collector -> collector.destination.queue.undone(transaction, file));
    }

    @Override
    public List<LogPosition> positionsBeforeLog() throws IOException {
        List<LogPosition> positions = new ArrayList<>();
        for (AuditDestination destination : destinations.values()) {
            positions.addAll(destination.queue.positionsBeforeLog());
        }
        return positions;
    }

    @Override
    public void durableUpTo(long position) {
        destinations.values().forEach(destination -> destination.queue.durableUpTo(position));
    }

    @Override
    public void wentBack() {
        destinations.values().forEach(destination -> destination.queue.wentBack());
    }

    /** Call it when the database has been closed. */
    public void close(boolean abended, MessageSink answer) {
        refuseHeld(any -> true, ResponseCode.NOT_ACTIVE);

        initialStates.forEach(state -> answer.wto(RCL0005.with(state)));
        for (AuditDestination destination : destinations.values()) {
            try {
                destination.endGap();
                destination.sender.end(abended);
                int lost = destination.queue.close(abended);
                if (lost > 0) {
                    answer.wto(RCL0905.with(lost + " record(s) could not be written to the pool"));
                }
            } catch (IOException e) {
                answer.wto(RCL0005.with("the audit pool: " + Causes.of(e)));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
