package rollcall.smarts.sysparm;

import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.core.DispatcherSpec;
import rollcall.dispatcher.core.Placement;
import rollcall.dispatcher.core.TaskGroupSpec;
import rollcall.dispatcher.core.ThreadGroupSpec;
import rollcall.dispatcher.core.TimeLimits;
import rollcall.dispatcher.trace.TraceClass;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Names;
import rollcall.operator.cards.Value;
import rollcall.operator.message.MessageSink;
import rollcall.storage.pool.BufferPool;
import rollcall.storage.pool.PoolSpec;
import rollcall.storage.pool.SubpoolSpec;
import rollcall.storage.region.Residence;
import rollcall.svc.server.SystemDirectory;

/** The sysparms as they accumulate. Each keyword is one entry of {@link #keywords()}. */
final class Settings {
    private static final int MAX_CALLS = 32_767;
    private static final int MAX_BUFFERS = 10_000_000;
    private static final int MAX_DATA_SETS = 16;
    private static final long MAX_REGION = 1L << 40;
    private static final Set<String> BUILT_IN_SERVERS = Set.of("TLINOPER", "PAENKERN");

    private final SystemDirectory directory;
    private final MessageSink log;
    private final Consumer<String> warnings;
    private final Supplier<Location> where;

    private int average;
    private int maximum;
    private long regionBytes = 4L << 30;
    private int extensionBytes = 1024 << 10;
    private int maxTasks = TaskGroupSpec.MAX_TASKS;
    private Duration cpuTime = Duration.ofSeconds(2);
    private Duration realTime = Duration.ofSeconds(7);
    private final Map<String, TaskGroupSpec> taskGroups = new LinkedHashMap<>();
    private final Map<String, ThreadGroupSpec> threadGroups = new LinkedHashMap<>();
    private final List<SubpoolSpec> general = new ArrayList<>();
    private final List<SubpoolSpec> roll = new ArrayList<>();
    private List<Long> rollDataSets = List.of(4L << 30);
    private int adabasAreas;
    private @Nullable TerminalTable terminals;
    private PerDatabase<Integer> adaLimit = PerDatabase.of(4096);
    private PerDatabase<Integer> adaCalls = PerDatabase.of(10);
    private PerDatabase<Duration> adaRoll = PerDatabase.of(Duration.ofMillis(10));
    private PerDatabase<OptionalInt> adaSvc = PerDatabase.of(OptionalInt.empty());
    private final List<String> resident = new ArrayList<>();
    private final List<ProgramCall> initialization = new ArrayList<>();
    private final List<ProgramCall> startup = new ArrayList<>();
    private int directorySlots = 100;
    private final Map<String, ServerSpec> servers = new LinkedHashMap<>();
    private Duration autologoff = Duration.ZERO;
    private Optional<Sysparms.Secret> eojVerify = Optional.empty();
    private String patchCharacter = "";
    private final List<TimedRequest> timedRequests = new ArrayList<>();
    private int traceBytes = 128 << 10;
    private final Set<TraceClass> traceClasses = EnumSet.of(TraceClass.GENERIC);

    /** @param where that of the statement that is being read */
    Settings(SystemDirectory directory, MessageSink log, Supplier<Location> where) {
        this.directory = directory;
        this.log = log;
        this.where = where;
        warnings = warning -> log.wto(RCL0005.with(where.get() + ": " + warning));
    }

    Map<String, Consumer<Value>> keywords() {
        Map<String, Consumer<Value>> keywords = new HashMap<>();
        keywords.put("WORKLOAD-AVERAGE", value -> average = value.number(1, Workload.MAX, "the workload"));
        keywords.put("WORKLOAD-MAXIMUM", value -> maximum = value.number(1, Workload.MAX, "the workload"));
        keywords.put("REGION", value -> regionBytes = value.size(1024, 4 << 20, MAX_REGION, "the region"));
        keywords.put("THSIZEABOVE", value -> extensionBytes = (int) value.size(1024, 0, 1 << 29, "the extension"));
        keywords.put("MAXTASKS", value -> maxTasks = value.number(1, TaskGroupSpec.MAX_TASKS, "the number of tasks"));
        keywords.put("CPUTIME", value -> cpuTime = value.seconds(TimeLimits.MAX_SECONDS, "the limit"));
        keywords.put("REALTIME", value -> realTime = value.seconds(TimeLimits.MAX_SECONDS, "the limit"));
        keywords.put("TASK-GROUP", value -> put(taskGroups, TaskGroupSpec.parse(value), TaskGroupSpec::name));
        keywords.put(
                "THREAD-GROUP",
                value -> put(threadGroups, ThreadGroupSpec.parse(value, warnings), ThreadGroupSpec::name));
        keywords.put("BUFFERPOOL", value -> general.add(subpool(value, Residence.ANY)));
        keywords.put("ROLL-BUFFERPOOL", value -> roll.add(subpool(value, Residence.DS)));
        keywords.put("ROLL-DATASET", this::rollDataSets);
        keywords.put("ADABAS-BP", this::adabasAreas);
        keywords.put("TIBTAB", value -> terminals = TerminalTable.of(value, where.get(), directory, log));
        keywords.put("ADALIMIT", value -> adaLimit = adaLimit.with(value, n -> n.number(0, MAX_CALLS, "the limit")));
        keywords.put(
                "ADACALLS",
                value -> adaCalls = adaCalls.with(value, n -> n.number(1, MAX_CALLS, "the number of calls")));
        keywords.put("ADAROLL", value -> adaRoll = adaRoll.with(value, Settings::patience));
        keywords.put("ADASVC", value -> adaSvc = adaSvc.with(value, Settings::svc));
        keywords.put("RESIDENTPAGE", value -> value.items().forEach(name -> resident.add(name.name("a program name"))));
        keywords.put("INIT-PGM", value -> value.items().forEach(call -> initialization.add(programCall(call))));
        keywords.put("STARTUPPGM", value -> value.items().forEach(call -> startup.add(programCall(call))));
        keywords.put("PROGRAMISD", value -> directorySlots = value.number(1, 32_767, "the number of slots"));
        keywords.put("SERVER", this::server);
        keywords.put("AUTOLOGOFF", this::autologoff);
        keywords.put(
                "EOJ-VER",
                value ->
                        eojVerify = Optional.of(new Sysparms.Secret(matching(value, "\\S{1,8}", "1 to 8 characters"))));
        keywords.put(
                "PATCHAR",
                value -> patchCharacter =
                        matching(value, "[!-~]", "one character").replace("*", ""));
        keywords.put("TIMER", value -> timedRequests.add(TimedRequest.parse(value)));
        keywords.put("TRACE", this::trace);
        return keywords;
    }

    private static <T> void put(Map<String, T> byName, T spec, Function<T, String> name) {
        byName.put(name.apply(spec), spec);
    }

    private static String matching(Value value, String pattern, String expected) {
        if (!value.text().matches(pattern)) {
            throw new BadValueException("it must be " + expected);
        }
        return value.text();
    }

    private static SubpoolSpec subpool(Value value, Residence standard) {
        List<Value> items = value.positions(4, "(size,count,expansion,location)");
        int size = (int) items.get(0).size(1, 16, BufferPool.MAX_ELEMENT_BYTES, "a buffer");
        int count = items.get(1).number(0, MAX_BUFFERS, "the count");
        return new SubpoolSpec(
                size,
                count,
                items.get(2).isOmitted()
                        ? Math.max(1, count / 4)
                        : items.get(2).number(0, MAX_BUFFERS, "the expansion"),
                items.get(3).isOmitted() ? standard : items.get(3).choice(Residence.class, "the location"));
    }

    private void rollDataSets(Value value) {
        if (value.items().size() > MAX_DATA_SETS) {
            throw new BadValueException("there may be at most " + MAX_DATA_SETS + " roll data sets");
        }
        rollDataSets = value.text().equals("NO")
                ? List.of()
                : value.items().stream()
                        .map(size -> size.size(1024, 1024, MAX_REGION, "a roll data set"))
                        .toList();
    }

    private void adabasAreas(Value value) {
        for (Value pair : value.items().get(0) instanceof Value.Sublist ? value.items() : List.of(value)) {
            List<Value> items = pair.positions(2, "((count,key),...)");
            adabasAreas += items.get(0).number(1, 1_000_000, "the count");
            if (!items.get(1).isOmitted()) {
                warnings.accept("key " + items.get(1).number(1, 15, "the key")
                        + " of ADABAS-BP has no effect: there are no storage keys");
            }
        }
    }

    private static Duration patience(Value value) {
        return switch (value.text()) {
            case "ALWAYS" -> Duration.ZERO;
            case "NO" -> Duration.ofDays(36_500);
            default -> value.seconds(TimeLimits.MAX_SECONDS, "unless it is ALWAYS or NO, it");
        };
    }

    private static OptionalInt svc(Value value) {
        return OptionalInt.of(value.text().matches("0*13") ? AdabasPolicy.SVC_OFF : value.number(200, 255, "the SVC"));
    }

    private static ProgramCall programCall(Value value) {
        ProgramCall call = ProgramCall.parse(value.text());
        Names.checked(call.program(), "a program name");
        return call;
    }

    private void server(Value value) {
        List<Value> items = value.items();
        if (items.size() < 2) {
            throw new BadValueException("the form is (name,module[,parameters])");
        }
        ServerSpec spec = new ServerSpec(
                items.get(0).name("the name of a server"),
                items.get(1).name("a module name"),
                items.subList(2, items.size()),
                where.get());
        if (BUILT_IN_SERVERS.contains(spec.module())) {
            warnings.accept("server " + spec.name() + " has no effect: the console and the JDK are always there");
        } else if (spec.name().equals("SMARTS")) {
            throw new BadValueException("SMARTS is the name of the address space itself");
        } else {
            servers.put(spec.name(), spec);
        }
    }

    private void autologoff(Value value) {
        if (!value.text().matches("0*[0-9]{1,4}(\\.[0-9]{1,6})?")) {
            throw new BadValueException("it must be from 0 to 9999 minutes");
        }
        autologoff = Duration.ofMillis(new BigDecimal(value.text())
                .multiply(BigDecimal.valueOf(60_000))
                .longValue());
    }

    private void trace(Value value) {
        List<Value> items = value.positions(2, "class, (class,OFF) or TABLE=nK");
        if (items.get(0) instanceof Value.Assignment table && table.keyword().equals("TABLE")) {
            traceBytes = (int) table.value().size(1024, 1024, 256 << 20, "the trace table");
        } else if (matching(items.get(1), "|ON|OFF", "ON or OFF").equals("OFF")) {
            traceClasses.remove(items.get(0).choice(TraceClass.class, "the class"));
        } else {
            traceClasses.add(items.get(0).choice(TraceClass.class, "the class"));
        }
    }

    /** @throws BadValueException if the settings contradict each other */
    Sysparms complete() {
        if (maximum > 0 && average > maximum) {
            throw new BadValueException("WORKLOAD-AVERAGE is above WORKLOAD-MAXIMUM");
        }
        Workload workload = Workload.of(average, maximum);
        int tasks = taskGroups.values().stream().mapToInt(TaskGroupSpec::tasks).sum();
        taskGroups.putIfAbsent(Placement.DEFAULT_GROUP, workload.taskGroup(maxTasks - tasks));
        threadGroups.putIfAbsent(Placement.DEFAULT_GROUP, workload.threadGroup(regionBytes, extensionBytes));
        TerminalTable table = terminals != null ? terminals : TerminalTable.dynamic(workload.tibs());
        return new Sysparms(
                memory(workload),
                new DispatcherSpec(
                        table.tibs(),
                        maxTasks,
                        extensionBytes,
                        new TimeLimits(cpuTime, realTime),
                        List.copyOf(taskGroups.values()),
                        List.copyOf(threadGroups.values())),
                table,
                new AdabasPolicy(adaLimit, adaCalls, adaRoll, adaSvc),
                new Sysparms.Programs(resident, initialization, startup, directorySlots),
                new Sysparms.Operation(
                        List.copyOf(servers.values()), autologoff, eojVerify, patchCharacter, timedRequests),
                new Sysparms.Tracing(traceBytes, traceClasses));
    }

    /** The pools that users can fill have a share of the region each, so that none of them can starve the others. */
    private Sysparms.Memory memory(Workload workload) {
        return new Sysparms.Memory(
                regionBytes,
                new PoolSpec("GENERAL", general.isEmpty() ? workload.generalSubpools() : general, true, regionBytes),
                new PoolSpec(
                        "ADABAS",
                        Workload.adabasSubpools(adabasAreas > 0 ? adabasAreas : workload.adabasAreas()),
                        true,
                        regionBytes),
                new PoolSpec(
                        "COMSTOR",
                        List.of(
                                new SubpoolSpec(256, 0, 256, Residence.ANY),
                                new SubpoolSpec(4 << 10, 0, 64, Residence.ANY)),
                        true,
                        regionBytes / 8),
                new PoolSpec(
                        "ROLLPOOL",
                        roll.isEmpty() ? workload.rollSubpools() : roll,
                        false,
                        roll.isEmpty() ? regionBytes / 2 : regionBytes),
                rollDataSets);
    }
}
