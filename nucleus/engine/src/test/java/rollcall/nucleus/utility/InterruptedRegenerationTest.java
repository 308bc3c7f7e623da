package rollcall.nucleus.utility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.write;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.ProtectionLogs;
import rollcall.svc.server.SystemDirectory;
import rollcall.testing.disk.SimulatedDisk;

class InterruptedRegenerationTest extends NucleusTestBase {
    private static final int TRANSACTIONS = 12;

    private void restore(byte[] save) throws IOException {
        try (UtilityPort port = UtilityPort.open(nucleus.directory, 1)) {
            DatabaseSave.restore(port, new ByteArrayInputStream(save), "save", any -> List.of(), true);
        }
    }

    private static void regenerate(UtilityPort port) throws IOException {
        Regeneration.run(port, new ProtectionLogs(LogKind.PROTECTION.directory(port.directory())), Instant.MAX);
    }

    @Tag("slow")
    @Test
    void wheneverItIsKilledItLeavesWholeTransactionsAndGoesOn() throws IOException {
        nucleus = new TestNucleus(
                root, "", "1,TX,2,U\n1,TA,0,A,LA", ("{'TX':0,'TA':'" + "a".repeat(10_000) + "'}").repeat(3));
        ByteArrayOutputStream save = new ByteArrayOutputStream();
        try (UtilityPort port = UtilityPort.open(nucleus.directory, 1)) {
            DatabaseSave.save(port, List.of(), save, Instant.now());
        }
        for (int number = 1; number <= TRANSACTIONS; number++) {
            if (number % 6 == 1) {
                start(nucleus);
            }
            for (int isn = 1; isn <= 3; isn++) {
                write(ann, block("A1").isn(isn).option(1, 'H'), "TX.", "%02d".formatted(number));
            }
            call(ann, block("ET"));
            if (number % 6 == 0) {
                nucleus.modify("HALT");
                String field = "\n1,Z" + number / 6 + ",1,A" + (number == 6 ? "" : ",DE");
                try (UtilityPort port = UtilityPort.open(nucleus.directory, 1)) {
                    FileChanges.redefine(port, 11, old -> FdtParser.parse(old + field));
                }
            }
        }
        String wanted = TestNucleus.unload(nucleus.directory);
        Set<String> between = new HashSet<>();

        for (int requests = 2; requests < 24; requests++) {
            restore(save.toByteArray());
            SimulatedDisk disk = new SimulatedDisk(requests);
            AtomicInteger left = new AtomicInteger(requests);
            // Odd runs end as at Ctrl-C, and even ones lose the power.
            Runnable end = requests % 2 == 0 ? disk::cutPower : () -> {};
            Throwable unused = catchThrowable(() -> {
                try (UtilityPort port = UtilityPort.open(new SystemDirectory(root, disk), 1)) {
                    regenerate(port.beforeEachRequest(() -> {
                        if (left.decrementAndGet() == 0) {
                            end.run();
                            throw new CancellationException();
                        }
                    }));
                }
            });
            disk.restorePower();
            List<String> numbers = Pattern.compile("TX.:\\d+")
                    .matcher(TestNucleus.unload(nucleus.directory))
                    .results()
                    .map(MatchResult::group)
                    .toList();
            assertThat(Set.copyOf(numbers)).hasSize(1);
            between.add(numbers.get(0));
            try (UtilityPort port = UtilityPort.open(nucleus.directory, 1)) {
                regenerate(port);
            }
            assertThat(TestNucleus.unload(nucleus.directory).equals(wanted))
                    .as("after %d requests", requests)
                    .isTrue();
        }
        assertThat(between).hasSizeGreaterThan(3);
    }
}
