package rollcall.nucleus.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.utility.DatabaseSave;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.ListCheck;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Location;
import rollcall.svc.server.SystemDirectory;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;

/** One utility after the other, on a disk that loses its power. Each has all its effect or none, and one that has ended has all. */
final class UtilityTrial implements PowerCuts.Trial {
    private interface Run {
        void on(SystemDirectory system) throws IOException;
    }

    private interface PortRun {
        void on(UtilityPort port) throws IOException;
    }

    private record Step(Run run, String state) {}

    private final Path root;
    private final ByteArrayOutputStream save = new ByteArrayOutputStream();
    private final List<Step> steps = List.of(
            new Step(system -> {}, "none"),
            new Step(system -> TestNucleus.load(system, "1,AA,1,A,DE", "AA\na\nb"), "AA a AA b"),
            onPort(port -> DatabaseSave.save(port, List.of(), save, Instant.now()), "AA a AA b"),
            onPort(
                    port -> FileChanges.redefine(port, 11, old -> FdtParser.parse(old + "\n1,AB,1,A")),
                    "AA a AB AA b AB"),
            onPort(
                    port -> FileChanges.redefine(port, 11, old -> FdtParser.parse(old + "\n1,AC,1,A,DE")),
                    "AA a AB AC AA b AB AC"),
            onPort(UtilityTrial::append, "AA a AB AC AA b AB AC AA AB AC"),
            onPort(
                    port -> DatabaseSave.restore(
                            port, new ByteArrayInputStream(save.toByteArray()), "save", any -> List.of(), true),
                    "AA a AA b"),
            onPort(port -> FileChanges.delete(port, 11), "none"),
            new Step(system -> TestNucleus.load(system, "1,AA,1,A,DE", "AA\nz"), "AA z"),
            onPort(UtilityPort::compact, "AA z"),
            onPort(port -> FileChanges.define(port, 11, FdtParser.parse("1,AA,1,A")), ""));
    private int done;

    UtilityTrial(Path root) {
        this.root = root;
    }

    private static Step onPort(PortRun run, String state) {
        return new Step(
                system -> {
                    try (UtilityPort port = UtilityPort.open(system, 1)) {
                        run.on(port);
                    }
                },
                state);
    }

    private static void append(UtilityPort port) throws IOException {
        try (FileLoad load = FileLoad.appendTo(port, 11)) {
            load.add(new InputRecord(Location.of("data"), OptionalLong.empty(), new FileRecord(load.fdt())));
            load.finish();
        }
    }

    @Override
    public void work(SimulatedDisk disk) throws IOException {
        for (; done + 1 < steps.size(); done++) {
            steps.get(done + 1).run().on(new SystemDirectory(root, disk));
        }
    }

    @Override
    public void check(SimulatedDisk disk) throws IOException {
        SystemDirectory system = new SystemDirectory(root, disk);
        boolean loaded;
        try (UtilityPort port = UtilityPort.open(system, 1)) {
            loaded = !port.files().isEmpty();
            if (loaded) {
                assertThat(ListCheck.of(port, 11, fault -> {}).faults()).isZero();
            }
        }
        String state = loaded
                ? TestNucleus.unload(system)
                        .replaceAll("ISN|[^A-Za-z]+", " ")
                        .replaceAll(" +", " ")
                        .strip()
                : "none";
        assertThat(steps.subList(done, Math.min(done + 2, steps.size())))
                .extracting(Step::state)
                .contains(state);
    }
}
