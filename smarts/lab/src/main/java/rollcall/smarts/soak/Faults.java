package rollcall.smarts.soak;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import rollcall.storage.pool.BufferChain;
import rollcall.storage.pool.BufferPool;
import rollcall.storage.region.Extent;
import rollcall.storage.region.Region;
import rollcall.storage.region.Residence;
import rollcall.storage.roll.ImageKey;
import rollcall.storage.roll.RollOutcome;
import rollcall.storage.roll.RollSpace;
import rollcall.storage.thread.ThreadStorage;
import rollcall.svc.server.ServerTask;

/** Makes things go wrong, every kind in turn in a seeded order, and knows which abends that can explain. */
final class Faults {
    private static final String TOKEN = "SOAK";
    private static final long NEVER = -1;
    private static final long NOW = Long.MAX_VALUE;
    private static final Set<String> GROUP_REFUSALS = Set.of("DIS0008", "DIS0009", "DIS0021", "OPC0093");

    private record Fault(String name, Runnable action) {}

    private final SoakRun run;
    private final Random random;
    private final List<Fault> kinds = new ArrayList<>();
    private final Deque<Fault> deck = new ArrayDeque<>();
    private final long intervalNanos;
    // Until when each shortage lasted.
    private long poolsEmpty = NEVER;
    private long rollSpaceFull = NEVER;
    /** How many more images the damage done so far can account for. */
    private int damagedImages;

    /** @param loops whether programs may loop, which they cannot where they take no time */
    Faults(SoakRun run, boolean loops) {
        this.run = run;
        random = run.random;
        kinds.add(new Fault("operator cancel", () -> toSome(user -> user.cancel(true))));
        kinds.add(new Fault("*CANCEL", () -> toSome(user -> user.cancel(false))));
        kinds.add(new Fault("operator logoff", () -> toSome(SoakUser::logOffByOperator)));
        kinds.add(new Fault("dropped terminal", () -> toSome(SoakUser::drop)));
        kinds.add(new Fault(
                "task group resized",
                () -> run.command("F SMARTS,TASKS,DEFAULT," + (2 + random.nextInt(5)) + "," + random.nextInt(256))));
        kinds.add(new Fault(
                "thread group reshaped",
                () -> run.command("F SMARTS,THREADS,DEFAULT,(MAIN,%d,%d)"
                        .formatted(random.nextInt(4) == 0 ? 96 : 64, 1 + random.nextInt(run.plan.threads())))));
        kinds.add(new Fault("groups deleted and added", this::replaceGroups));
        kinds.add(new Fault(
                "refresh", () -> run.command("F SMARTS,PGM,REFRESH," + (random.nextBoolean() ? "SOAKR" : "SOAKC"))));
        kinds.add(new Fault("pools exhausted", this::exhaustPools));
        kinds.add(new Fault("roll space full", this::fillRollSpace));
        kinds.add(new Fault("roll space corrupted", this::corruptRollSpace));
        kinds.add(new Fault("nucleus restart", this::restartNucleus));
        if (run.plan.products()) {
            kinds.add(new Fault("product restart", new SoakProducts(run)::restartOne));
            kinds.add(new Fault("archive run", new SoakProducts(run)::archive));
        }
        if (loops) {
            kinds.add(new Fault("loop", () -> run.anyUser().loopNext()));
        }
        intervalNanos = Math.min(
                run.plan.duration().toNanos() / (2L * kinds.size()),
                Duration.ofSeconds(1).toNanos());
    }

    void begin() {
        run.after(intervalNanos, () -> {
            if (!run.isDraining()) {
                injectNext();
                begin();
            }
        });
    }

    private void injectNext() {
        if (deck.isEmpty()) {
            Collections.shuffle(kinds, random);
            deck.addAll(kinds);
        }
        Fault fault = deck.remove();
        run.findings.injected(fault.name());
        fault.action().run();
    }

    /** Whether a fault that was at work at or after {@code since} accounts for this message. */
    boolean explains(String id, String program, long since) {
        return switch (id) {
            case "BPM0018", "ADA0002" -> since >= 0 && poolsEmpty >= since;
            case "ROL0010", "ROL0011" -> rollSpaceFull >= since;
            case "ROL0009", "ROL0012" -> damagedImages-- > 0;
            default -> program.equals("SOAKX") && GROUP_REFUSALS.contains(id);
        };
    }

    private void toSome(Consumer<SoakUser> fault) {
        for (int i = 0; i <= run.plan.sessions() / 200; i++) {
            fault.accept(run.anyUser());
        }
    }

    /** A group that is still quiescing refuses to be added, and gets its next chance in the next round. */
    private void replaceGroups() {
        run.command("F SMARTS,THREADS,DELETE,EXTRA");
        run.command("F SMARTS,TASKS,DELETE,EXTRA");
        run.after(6 * intervalNanos, () -> {
            run.command("F SMARTS,THREADS,ADD," + SoakPlan.EXTRA_THREADS);
            run.command("F SMARTS,TASKS,ADD,EXTRA,2,100");
        });
    }

    /** Takes what is left of the region, so that nothing can expand, and then every free buffer of one pool. */
    private void exhaustPools() {
        poolsEmpty = NOW;
        Region region = run.core.memory().region();
        List<Extent> ballast = new ArrayList<>();
        for (long size = Long.highestOneBit(region.sizeBytes()); size >= Region.PAGE_BYTES; size /= 2) {
            for (Optional<Extent> extent = region.allocate(size, Residence.ANY);
                    extent.isPresent();
                    extent = region.allocate(size, Residence.ANY)) {
                ballast.add(extent.get());
            }
        }
        BufferPool pool = run.core.memory().pools().get(random.nextInt(2));
        BufferChain taken = new BufferChain(TOKEN);
        for (long address = 1; address != BufferPool.NONE; ) {
            address = pool.get(1, TOKEN, taken);
        }
        briefly(() -> {
            pool.freeAll(taken);
            ballast.forEach(region::release);
            poolsEmpty = run.now();
        });
    }

    private void fillRollSpace() {
        rollSpaceFull = NOW;
        RollSpace space = run.core.memory().rollSpace();
        List<RollOutcome.Stored> ballast = new ArrayList<>();
        ThreadStorage filler = new ThreadStorage(ByteBuffer.allocate(1 << 20));
        for (int size = 1 << 19; size >= Long.BYTES; size /= 4) {
            filler.format(size);
            filler.getmain(size);
            while (space.rollOut(filler, new ImageKey(0, 0, 0)) instanceof RollOutcome.Stored image) {
                ballast.add(image);
            }
        }
        briefly(() -> {
            ballast.forEach(space::discard);
            rollSpaceFull = run.now();
        });
    }

    private void briefly(Runnable relief) {
        run.after(Math.min(intervalNanos / 2, Duration.ofMillis(20).toNanos()), relief);
    }

    /** Overwrites the start of one block: the header of an image, or bytes in its middle. */
    private void corruptRollSpace() {
        long blocks = Math.max(1, run.core.memory().rollSpace().dataSetBytesInUse() / 1024);
        byte[] junk = new byte[16];
        random.nextBytes(junk);
        damagedImages++;
        try (RandomAccessFile file = new RandomAccessFile(
                run.core.directory().roll().resolve("ROLL1").toFile(), "rw")) {
            file.seek(1024 * random.nextLong(blocks));
            file.write(junk);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void restartNucleus() {
        restart(
                "ADANUC",
                List.of("F ADANUC,HALT", "F ADANUC,CANCEL", "F ADANUC,ADAEND").get(random.nextInt(3)));
    }

    void restart(String server, String ending) {
        run.command(ending);
        startWhenEnded(
                server,
                run.core.servers().active().stream()
                        .filter(task -> task.log().name().equals(server))
                        .toList());
    }

    private void startWhenEnded(String server, List<ServerTask> ending) {
        briefly(() -> {
            if (ending.stream().allMatch(ServerTask::hasEnded)) {
                run.command("S " + server);
            } else {
                startWhenEnded(server, ending);
            }
        });
    }
}
