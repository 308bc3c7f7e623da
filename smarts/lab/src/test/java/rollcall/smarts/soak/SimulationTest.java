package rollcall.smarts.soak;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.dispatcher.core.Stepper;
import rollcall.dispatcher.core.Task;
import rollcall.dispatcher.core.Tib;
import rollcall.smarts.system.Core;
import rollcall.svc.server.SystemDirectory;

class SimulationTest {
    @TempDir
    Path root;

    private int runs;

    private Findings simulate(long seed, Simulation.Saboteur saboteur) throws IOException {
        return Simulation.run(
                new SystemDirectory(root.resolve("run" + runs++)),
                new SoakPlan(Duration.ofMillis(50), 12, seed),
                saboteur);
    }

    private Findings simulate(long seed) throws IOException {
        return simulate(seed, (core, task) -> true);
    }

    @Test
    void everyCheckHoldsForManySeeds() throws IOException {
        Set<String> abends = new TreeSet<>();
        for (long seed = 1; seed <= Long.getLong("rollcall.seeds", 40); seed++) {
            Findings findings = simulate(seed);
            assertThat(findings.violations())
                    .as("bin/rollcall soak --simulate --seed " + seed)
                    .isEmpty();
            assertThat(findings.answers()).isGreaterThan(50);
            abends.addAll(findings.abends().keySet());
        }
        assertThat(abends)
                .as("the faults really strike")
                .contains("ABS0002", "ABS0003", "ABS0006", "ADA0002", "BPM0018", "ROL0010", "ROL0012");
    }

    @Test
    void aSeedReplaysItsRun() throws IOException {
        assertThat(simulate(7).fingerprint())
                .isEqualTo(simulate(7).fingerprint())
                .isNotEqualTo(simulate(8).fingerprint());
    }

    @Test
    void aLostWakeUpIsCaught() throws IOException {
        // The task has been roused for a TIB, and others rely on that, but it never gets going.
        AtomicReference<Task> deaf = new AtomicReference<>();
        Findings findings = simulate(1, (core, task) -> {
            if (core.terminals().inputs() > 30
                    && stepperOf(core)
                            .tibOf(task)
                            .filter(tib -> tib.user().equals("SOAK"))
                            .isPresent()) {
                deaf.compareAndSet(null, task);
            }
            return task != deaf.get();
        });
        assertThat(findings.violations()).containsKey(Invariant.STARVATION);
    }

    @Test
    void aStaleImageIsCaught() throws IOException {
        // Each user is handed the storage that they had one dispatch earlier, as if an old image had been rolled in.
        Map<Tib, byte[]> earlier = new HashMap<>();
        Findings findings = simulate(1, (core, task) -> {
            Optional<Tib> tib = stepperOf(core)
                    .tibOf(task)
                    .filter(claimed -> stepperOf(core).nextMove(task) == Stepper.Move.RUN && claimed.storage() != null);
            tib.ifPresent(claimed -> {
                byte[] image = new byte[claimed.storage().liveBytes()];
                claimed.storage().memory().getBytes(0, image);
                byte[] stale = earlier.put(claimed, image);
                if (stale != null && stale.length == image.length) {
                    claimed.storage().memory().putBytes(0, stale);
                }
            });
            return true;
        });
        assertThat(findings.violations()).containsKey(Invariant.IMAGES);
    }

    @Test
    void aLeakedBufferIsCaught() throws IOException {
        AtomicBoolean leaked = new AtomicBoolean();
        Findings findings = simulate(1, (core, task) -> {
            if (!leaked.getAndSet(true)) {
                core.memory().pools().get(0).get(1, "LEAK", null);
            }
            return true;
        });
        assertThat(findings.violations())
                .isEqualTo(
                        Map.of(Invariant.RESOURCES, List.of("buffers of pool GENERAL: 0 at the start, 1 at the end")));
    }

    private static Stepper stepperOf(Core core) {
        return core.dispatcher().stepper();
    }
}
