package rollcall.smarts.sysparm;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import rollcall.dispatcher.core.DispatcherSpec;
import rollcall.dispatcher.trace.TraceClass;
import rollcall.storage.pool.PoolSpec;

/** Everything that the sysparms decide, with the defaults filled in. */
public record Sysparms(
        Memory memory,
        DispatcherSpec dispatcher,
        TerminalTable terminals,
        AdabasPolicy adabas,
        Programs programs,
        Operation operation,
        Tracing tracing) {

    /** The region and what is carved from it, and the sizes of the roll data sets. */
    public record Memory(
            long regionBytes,
            PoolSpec general,
            PoolSpec adabas,
            PoolSpec common,
            PoolSpec roll,
            List<Long> rollDataSets) {}

    /** @param directorySlots PROGRAMISD */
    public record Programs(
            List<String> resident, List<ProgramCall> initialization, List<ProgramCall> startup, int directorySlots) {}

    /**
     * @param autologoff zero for never
     * @param patchCharacter empty for none
     */
    public record Operation(
            List<ServerSpec> servers,
            Duration autologoff,
            Optional<Secret> eojVerify,
            String patchCharacter,
            List<TimedRequest> timedRequests) {}

    /** The size of the trace table, and the classes that start switched on. */
    public record Tracing(int tableBytes, Set<TraceClass> classes) {}

    /** A string that can be compared but not printed. */
    public static final class Secret {
        private final String text;

        Secret(String text) {
            this.text = text;
        }

        public boolean matches(String given) {
            return text.equals(given);
        }
    }
}
