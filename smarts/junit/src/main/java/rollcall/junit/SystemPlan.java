package rollcall.junit;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.nucleus.exchange.DataOptions;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.exchange.Rejects;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.Layout;
import rollcall.nucleus.record.FileNumbers;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.smarts.setup.NewSystem;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.SystemTemplate;

/** What a test wants in its system, and how to write that into a directory. */
final class SystemPlan {
    private record FileSpec(int number, String layout, Optional<String> data) {}

    final List<String> sysparms = new ArrayList<>();
    final List<Class<?>> programs = new ArrayList<>();
    final List<String> libraries = new ArrayList<>();
    final Map<String, String> members = new LinkedHashMap<>();
    boolean demo;
    private final List<FileSpec> files = new ArrayList<>();

    void addFile(int number, String layout, Optional<String> data) {
        if (number < 1 || number > FileNumbers.MAX) {
            throw new IllegalArgumentException("file numbers run from 1 to " + FileNumbers.MAX);
        }
        files.add(new FileSpec(number, layout, data));
    }

    /** @param test the class beside which, or on whose class path, files are looked for first */
    void write(SystemDirectory directory, Class<?> test, Consumer<String> warnings) throws IOException {
        if (demo) {
            SystemTemplate.named(SystemTemplate.DEMO).create(directory, true);
        } else {
            NewSystem.create(directory, NewSystem.FOR_TERMINALS, true);
        }
        for (Map.Entry<String, String> member : members.entrySet()) {
            Files.writeString(
                    directory.parmlib().resolve(member.getKey()),
                    member.getValue(),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        }
        for (String library : libraries) {
            Path copy =
                    directory.loadlib().resolve(Path.of(library).getFileName().toString());
            try (InputStream bytes = open(library, test)) {
                Files.copy(bytes, copy);
            }
            Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rwx------"));
        }
        if (!programs.isEmpty()) {
            ClassPathJar.write(directory.loadlib().resolve("under-test.jar"), programs);
        }
        if (!files.isEmpty()) {
            try (UtilityPort port = UtilityPort.open(directory, NewSystem.DATABASE)) {
                for (FileSpec file : files) {
                    load(port, file, test, warnings);
                }
            }
        }
    }

    private static void load(UtilityPort port, FileSpec file, Class<?> test, Consumer<String> warnings)
            throws IOException {
        Fdt fdt;
        try (InputStream bytes = open(file.layout(), test)) {
            fdt = port.asNewFile(
                    Layout.of(List.of(Deck.read(bytes, file.layout())), warnings)
                            .fdt(),
                    warnings);
        }
        try (FileLoad load = FileLoad.begin(port, file.number(), fdt, true)) {
            if (file.data().isPresent()) {
                String name = file.data().get();
                try (InputStream bytes = open(name, test);
                        RecordReader reader = RecordReader.open(
                                new RecordReader.Source(bytes, name, DataOptions.STANDARD, Rejects.none(), warnings),
                                () -> fdt,
                                DataFormat.CSV)) {
                    load.addAll(reader, name);
                }
            }
            load.finish();
        }
    }

    private static InputStream open(String name, Class<?> test) throws IOException {
        for (String resource : List.of(name, "/" + name)) {
            InputStream bytes = test.getResourceAsStream(resource);
            if (bytes != null) {
                return bytes;
            }
        }
        if (!Files.isRegularFile(Path.of(name))) {
            throw new InputException(Location.of(name), "it is neither a resource on the class path nor a file");
        }
        return Files.newInputStream(Path.of(name));
    }
}
