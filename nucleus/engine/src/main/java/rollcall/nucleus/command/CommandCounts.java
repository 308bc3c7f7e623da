package rollcall.nucleus.command;

import java.util.SortedMap;
import java.util.TreeMap;
import rollcall.svc.router.Command;

/** How many calls of each command have come. For the nucleus's task. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box each count.
final class CommandCounts {
    private final long[] counts = new long[Command.values().length];

    void add(Command command) {
        counts[command.ordinal()]++;
    }

    /** The counts above 0, with all unknown codes under {@code ??}. */
    SortedMap<String, Long> byCode() {
        SortedMap<String, Long> byCode = new TreeMap<>();
        for (Command command : Command.values()) {
            if (counts[command.ordinal()] > 0) {
                byCode.put(command == Command.UNKNOWN ? "??" : command.name(), counts[command.ordinal()]);
            }
        }
        return byCode;
    }
}
