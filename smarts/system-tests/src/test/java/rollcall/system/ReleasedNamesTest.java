package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import rollcall.junit.RollcallExtension;

/** Whatever a release has offered stays. Additions pass; at a release, add the file that this test leaves in target/. */
class ReleasedNamesTest {
    @RegisterExtension
    final RollcallExtension system = new RollcallExtension().demo();

    @Test
    void nothingThatWasReleasedHasGone() throws IOException {
        InetSocketAddress http = system.endpoint("http");
        String login = Files.readString(system.directory().resolve("operator.credentials"))
                .strip();
        List<String> present = Stream.of(
                        ReleasedNames.api(),
                        ReleasedNames.commands(List.of()),
                        ReleasedNames.metrics("http://" + http.getHostString() + ":" + http.getPort(), login))
                .flatMap(some -> some)
                .sorted()
                .toList();
        Files.write(Path.of("target/released.txt"), present);

        List<String> released = Files.readAllLines(Path.of("src/test/resources/released.txt"));
        assertThat(released).hasSizeGreaterThan(500);
        assertThat(released.stream().filter(name -> !present.contains(name)))
                .as("released, and gone")
                .isEmpty();
    }
}
