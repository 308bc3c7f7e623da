package rollcall.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import rollcall.svc.server.SystemDirectory;

/** Replays the inputs that are checked in. One whose name begins with {@code seed} is in order; each other was once a finding. */
class ReplayTest {
    @ParameterizedTest
    @EnumSource
    void seedsAreAcceptedAndFindingsStayMended(Target target, @TempDir Path root) throws IOException {
        Set<String> seeded = new HashSet<>();
        SoftAssertions softly = new SoftAssertions();
        try (Drivers drivers = new Drivers(root, List.of(target))) {
            Path folder = Target.INPUTS.resolve(target.folder());
            for (String name : SystemDirectory.namesIn(folder, ".*")) {
                Input input = Input.of(Files.readAllBytes(folder.resolve(name)));
                assertThat(target.drivers).as(name).containsKey(input.driver());
                softly.assertThatCode(() -> {
                            if (drivers.accepts(input)) {
                                seeded.add(input.driver());
                            } else {
                                assertThat(name).as("refused").doesNotStartWith("seed");
                            }
                        })
                        .as(name)
                        .doesNotThrowAnyException();
            }
        }
        softly.assertAll();
        assertThat(seeded).isEqualTo(target.drivers.keySet());
    }
}
