package rollcall.fuzz;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The drivers of some targets. Each is made when its first input comes, and again after a finding. For one thread. */
final class Drivers implements AutoCloseable {
    private final Path root;
    private final Map<String, Target.Maker> makers = new HashMap<>();
    private final Map<String, Driver> made = new HashMap<>();

    Drivers(Path root, List<Target> targets) {
        this.root = root;
        targets.forEach(target -> makers.putAll(target.drivers));
    }

    /** As {@link Driver#accepts}; also false if the input names no driver of these targets. */
    boolean accepts(Input input) throws Exception {
        if (!makers.containsKey(input.driver())) {
            return false;
        }
        Driver driver = made.remove(input.driver());
        if (driver == null) {
            driver = makers.get(input.driver()).make(Files.createTempDirectory(root, input.driver()));
        }
        try {
            boolean accepted = driver.accepts(input.content());
            made.put(input.driver(), driver);
            return accepted;
        } catch (Exception | Error finding) {
            // A nucleus tells at its end what has failed inside it, and that says more than the response did.
            driver.close();
            throw finding;
        }
    }

    @Override
    public void close() {
        made.values().forEach(Driver::close);
    }
}
