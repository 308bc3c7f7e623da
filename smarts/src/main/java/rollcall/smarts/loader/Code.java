package rollcall.smarts.loader;

import java.nio.file.Path;
import rollcall.api.ConversationalProgram;

/** What a program consists of. */
public sealed interface Code permits ClassCode, Code.Native, Code.BuiltIn {
    /** Whether it keeps a Java stack while it waits. */
    default boolean isConversational() {
        return true;
    }

    /** A module or executable, which is run from its file in a process of its own. */
    record Native(Path file) implements Code {}

    /** A program of the system itself. It is privileged, and may be run by many users at once. */
    record BuiltIn(ConversationalProgram program) implements Code {}
}
