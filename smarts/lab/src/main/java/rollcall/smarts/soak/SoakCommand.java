package rollcall.smarts.soak;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import rollcall.smarts.setup.ScratchSystem;
import rollcall.smarts.system.AddressSpace;
import rollcall.smarts.system.Core;
import rollcall.svc.command.Invocation;
import rollcall.svc.command.Subcommand;

@Command(
        name = "soak",
        description =
                "Run a seeded mix of programs and faults on a scratch system. Exit code 0 means that every check held.",
        footer = "%nExamples: rollcall soak --seconds 600 --sessions 10000; rollcall soak --simulate --seed 7")
public final class SoakCommand implements Callable<Integer>, Subcommand {
    private static final int MAX_SESSIONS = 100_000;
    private static final int MAX_SECONDS = 31 * 86_400;

    @ParentCommand
    private Invocation rollcall;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "How long: 30 unless given, or 0.05 of virtual time in a simulation.")
    private @Nullable Double seconds;

    @Option(
            names = "--sessions",
            paramLabel = "N",
            description = "How many terminal users: 1000 unless given, or 12 in a simulation.")
    private @Nullable Integer sessions;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Decides the inputs and faults; a random one unless given.")
    private long seed = ThreadLocalRandom.current().nextLong(1_000_000);

    @Option(
            names = "--simulate",
            arity = "0..1",
            fallbackValue = "1",
            paramLabel = "SEEDS",
            description =
                    "Run on a virtual clock, where a seed replays a run exactly, for so many seeds from --seed on.")
    private int simulations;

    @Option(
            names = "--idle",
            description =
                    "Let the users only sit in a re-entrant program, and measure the heap and processor that this takes.")
    private boolean idle;

    @Option(
            names = "--products",
            description =
                    "Have SAF, Auditing, Review, TRIM and Data Archiving on, restart them too, and check what they keep.")
    private boolean products;

    @Override
    public Integer call() throws IOException, InterruptedException, TimeoutException {
        if ((idle || products) && simulations > 0) {
            throw new CommandLine.ParameterException(spec.commandLine(), "--simulate excludes --idle and --products");
        }
        boolean simulated = simulations > 0;
        double time = seconds != null ? seconds : simulated ? 0.05 : 30;
        int users = sessions != null ? sessions : simulated ? 12 : 1000;
        if (!(time >= 0.001 && time <= MAX_SECONDS) || users < 1 || users > MAX_SESSIONS || simulations < 0) {
            throw new CommandLine.ParameterException(
                    spec.commandLine(),
                    "--seconds must be from 0.001 to " + MAX_SECONDS + ", --sessions from 1 to " + MAX_SESSIONS
                            + ", and SEEDS positive");
        }
        SoakPlan plan = new SoakPlan(Duration.ofNanos(Math.round(time * 1e9)), users, seed, products);
        return (simulated ? simulate(plan) : soak(plan)) ? 0 : Invocation.FAILED;
    }

    private boolean soak(SoakPlan plan) throws IOException, InterruptedException, TimeoutException {
        try (ScratchSystem scratch = new ScratchSystem("soak")) {
            rollcall.err.println(
                    "Soaking " + scratch.directory.root() + " with " + plan.sessions() + " users, seed " + plan.seed());
            plan.createSystem(scratch.directory);
            AddressSpace system = AddressSpace.open(scratch.directory);
            system.initializeOrThrow();
            boolean passed = idle ? sit(system.core(), plan) : work(system.core(), plan, scratch);
            system.requestEnd(!passed);
            return system.returnCode().join() == 0 && passed;
        }
    }

    private boolean sit(Core core, SoakPlan plan) throws InterruptedException, TimeoutException {
        IdleUsers.Cost cost = IdleUsers.measure(core, plan);
        rollcall.out.printf(
                Locale.ROOT,
                "%,d idle users: heap %d MiB, %.2f%% of a core. %,d then carried on with their storage intact.%n",
                plan.sessions(),
                cost.heapBytes() >> 20,
                100 * cost.coreShare(),
                cost.usersIntact());
        return cost.usersIntact() == plan.sessions();
    }

    private boolean work(Core core, SoakPlan plan, ScratchSystem scratch) {
        Findings findings = Soak.run(core, plan, rollcall.err::println);
        rollcall.out.printf(
                Locale.ROOT,
                "%,d answers, %,.0f a second. Latency in ms: p50 %.1f, p90 %.1f, p99 %.1f, p99.9 %.1f, max %.1f%n",
                findings.answers(),
                findings.answers() * 1e9 / plan.duration().toNanos(),
                findings.latencyMillis(50),
                findings.latencyMillis(90),
                findings.latencyMillis(99),
                findings.latencyMillis(99.9),
                findings.latencyMillis(100));
        return report(findings, plan, scratch);
    }

    private boolean simulate(SoakPlan first) throws IOException {
        long answers = 0;
        for (int i = 0; i < simulations; i++) {
            SoakPlan plan = new SoakPlan(first.duration(), first.sessions(), first.seed() + i);
            try (ScratchSystem scratch = new ScratchSystem("soak")) {
                Findings findings = Simulation.run(scratch.directory, plan);
                answers += findings.answers();
                rollcall.err.printf(
                        "seed %d: %d answers, fingerprint %016x%n",
                        plan.seed(), findings.answers(), findings.fingerprint());
                if ((simulations == 1 || !findings.violations().isEmpty()) && !report(findings, plan, scratch)) {
                    return false;
                }
            }
        }
        rollcall.out.println("Every check held for " + simulations + " seed(s), with " + answers + " answers in all.");
        return true;
    }

    private boolean report(Findings findings, SoakPlan plan, ScratchSystem scratch) {
        rollcall.out.println("Faults: " + counts(findings.faults()));
        rollcall.out.println("Abends: " + counts(findings.abends()));
        for (Invariant invariant : Invariant.values()) {
            List<String> cases = findings.violations().getOrDefault(invariant, List.of());
            if (findings.wasChecked(invariant)) {
                rollcall.out.println((cases.isEmpty() ? "ok      " : "FAILED  ") + invariant.claim());
                cases.forEach(how -> rollcall.out.println("          " + how));
            }
        }
        if (!findings.violations().isEmpty()) {
            scratch.keep();
            rollcall.out.println(
                    "The system is kept in " + scratch.directory.root() + ". To run it again: rollcall soak"
                            + (simulations > 0 ? " --simulate" : "") + (products ? " --products" : "") + " --seed "
                            + plan.seed() + " --sessions "
                            + plan.sessions() + " --seconds " + plan.duration().toNanos() / 1e9);
        }
        return findings.violations().isEmpty();
    }

    private static String counts(Map<String, Long> counts) {
        return counts.entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue())
                .collect(joining(", "));
    }

    @Override
    public int position() {
        return 500;
    }
}
