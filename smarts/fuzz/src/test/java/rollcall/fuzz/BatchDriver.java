package rollcall.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.nucleus.fixture.Calls;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.svc.batch.BatchProgram;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.Step;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.security.UtilityGuard;
import rollcall.svc.server.SystemDirectory;

/**
 * Runs a batch program on the sample files and their logs, with its data sets in memory. The input is its cards. What follows a line of
 * {@code ====} is Review's user fields, or ADAREORG's new layout.
 */
final class BatchDriver implements DeckDriver {

    private static final Set<String> OUTPUTS = Set.of("DDAUSBA", "DDOUT1", "DDSAVE1", "DDADA03", "OUT");
    private static final Set<String> SECOND_DECKS = Set.of("RVUFLD", "DDWAN03");
    private static final Set<String> CHANGING = Set.of("ADALOD", "ADASAV", "ADARES", "ADAINV", "ADADBS", "ADASCR");

    private final String name;
    private final SystemDirectory system;
    private final Map<String, DataSet> dataSets = new HashMap<>();
    private final Map<Path, byte[]> database = new HashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record InMemory(byte[] content, ByteArrayOutputStream written) implements DataSet {
        InMemory(byte[] content) {
            this(content, new ByteArrayOutputStream());
        }

        @Override
        public String label() {
            return "data set";
        }

        @Override
        public InputStream read() {
            return new ByteArrayInputStream(content);
        }

        @Override
        public OutputStream write() {
            written.reset();
            return written;
        }

        @Override
        public Optional<Path> path() {
            return Optional.empty();
        }
    }

    BatchDriver(Path root, String name) throws IOException {
        this.name = name;
        system = new SystemDirectory(root);
        OUTPUTS.forEach(dd -> dataSets.put(dd, new InMemory(new byte[0])));
        try (TestNucleus nucleus =
                SampleFiles.nucleus(root, "ADARUN LOGGING=YES,LOGFB=YES,LOGRB=YES,LOGSB=YES,LOGVB=YES")) {
            dataSets.put("DDREST1", outputOf("ADASAV", "SAVE", "DDSAVE1"));
            nucleus.start();
            LinkRoutine user = nucleus.user("ANN");
            Calls.update(user, "AC,AZ2.", "ANNE      ITA");
            Calls.find(user, TestNucleus.block("S1"), "AU.", "25");
            Calls.read(user, TestNucleus.block("L1").isn(99), "AA.");
            user.call(TestNucleus.block("E1").isn(2));
            user.call(TestNucleus.block("ET"));
            nucleus.modify("ADAEND");
        }
        DataSet unloaded = outputOf("ADAULD", "FILE=11", "DDOUT1");

        dataSets.putAll(Map.of(
                "DDEBAND", unloaded, "DDADA01", unloaded, "DDWAN03", new InMemory(SampleFiles.LAYOUT.getBytes(UTF_8))));
        if (name.equals("ADARES")) {
            run("ADASAV", "RESTORE OVERWRITE".getBytes(UTF_8));
        }
        if (name.equals("ADARPE")) {
            dataSets.put("DDCLOG", new InMemory(new byte[0]));
        }
        if (name.equals("ADACMP")) {
            dataSets.put("DDEBAND", new InMemory("AA,AB\nx,1\n".getBytes(UTF_8)));
        }
        for (Path file : databaseFiles()) {
            database.put(file, Files.readAllBytes(file));
        }
    }

    private DataSet outputOf(String program, String cards, String dd) throws IOException {
        run(program, cards.getBytes(UTF_8));
        return new InMemory(((InMemory) dataSets.get(dd)).written().toByteArray());
    }

    private List<Path> databaseFiles() throws IOException {
        try (Stream<Path> files = Files.walk(system.database(1))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    private int run(String program, byte[] cards) throws IOException {
        // ADAREORG refuses a second input unless it is told how to join them.
        if (new String(cards, ISO_8859_1).contains("KEY=")) {
            dataSets.put("DDADA02", dataSets.get("DDADA01"));
        } else {
            dataSets.remove("DDADA02");
        }
        String[] parts = new String(cards, ISO_8859_1).split("\n====\n", 2);
        dataSets.put(Step.CARDS, new InMemory(parts[0].getBytes(ISO_8859_1)));
        Map<String, DataSet> given = new HashMap<>(dataSets);
        Stream.of(parts)
                .skip(1)
                .forEach(deck -> SECOND_DECKS.forEach(dd -> given.put(dd, new InMemory(deck.getBytes(ISO_8859_1)))));
        return BatchProgram.installed().stream()
                .filter(found -> found.name().equals(program))
                .findFirst()
                .orElseThrow()
                .run(new Step(
                        system,
                        1,
                        UtilityGuard.NONE,
                        dd -> Optional.ofNullable(given.get(dd)),
                        DeckDriver::ignore,
                        DeckDriver::ignore));
    }

    @Override
    public void read(byte[] input) throws IOException {
        if (!CHANGING.contains(name)) {
            run(name, input);
            return;
        }
        // Most decks are wrong. TEST tells so without a change that would have to be undone.
        run(
                name,
                new String(input, ISO_8859_1)
                        .replaceFirst("\n====\n|\\z", "\nTEST$0")
                        .getBytes(ISO_8859_1));
        try {
            run(name, input);
            assertThatCode(() -> assertThat(run("ADAVAL", new byte[0]))
                            .as("the return code of ADAVAL")
                            .isZero())
                    .doesNotThrowAnyException();
        } finally {
            restore();
        }
    }

    private void restore() throws IOException {
        for (Path file : databaseFiles()) {
            Files.delete(file);
        }
        for (Map.Entry<Path, byte[]> file : database.entrySet()) {
            Files.createDirectories(file.getKey().getParent());
            Files.write(file.getKey(), file.getValue());
        }
    }
}
