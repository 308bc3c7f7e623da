package rollcall.fuzz;

import java.nio.file.Path;
import java.util.stream.Stream;

/** What Jazzer calls. Its arguments are the names of the targets. */
public final class JazzerEntry {
    private static Drivers drivers;

    private JazzerEntry() {}

    public static void fuzzerInitialize(String[] targets) {
        drivers = new Drivers(
                Path.of(System.getProperty("java.io.tmpdir")),
                Stream.of(targets).map(Target::named).toList());
    }

    public static void fuzzerTestOneInput(byte[] file) throws Exception {
        drivers.accepts(Input.of(file));
    }
}
