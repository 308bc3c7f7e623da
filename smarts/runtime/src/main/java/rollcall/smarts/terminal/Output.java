package rollcall.smarts.terminal;

import java.util.Optional;
import rollcall.api.Screen;
import rollcall.operator.message.Notice;

/** What a terminal gets from the system. Each input is followed by any lines and then by exactly one of the others. */
public sealed interface Output {
    /** A line to show. */
    record Line(String text) implements Output {}

    /** The program waits for input: a line, or the reply to a screen. */
    record Prompt(Optional<Screen> screen) implements Output {}

    /** No program is running any more; {@code *NAME data} starts one. */
    record Ended(Optional<Notice> message, boolean failed) implements Output {
        public static final Ended NORMALLY = new Ended(Optional.empty(), false);

        public static Ended with(Notice failure) {
            return new Ended(Optional.of(failure), true);
        }
    }

    /** The session is over. */
    record Closed(Notice reason) implements Output {}
}
