package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rollcall.operator.message.Message;

/** Runs after every other test of the build, the slow ones included, and looks at the messages that they have really caused. */
@Tag("slow")
class IssuedMessagesCheck {
    @Test
    void someTestProvokesEachMessage() {
        Path issued = Path.of(System.getProperty("rollcall.issued"));
        assertThat(ProjectTest.messages().stream()
                        .map(Message::id)
                        .filter(id -> !id.startsWith("RSP") && !Files.exists(issued.resolve(id))))
                .as("never issued")
                .isEmpty();
    }
}
