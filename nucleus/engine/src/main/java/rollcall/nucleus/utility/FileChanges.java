package rollcall.nucleus.utility;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.log.LogRecord;

/** Changes of a file as a whole. Each happens entirely or not at all. */
public final class FileChanges {
    private FileChanges() {}

    public static void delete(UtilityPort port, int file) throws IOException {
        port.install(LogRecord.Action.DELETED, List.of(file), Optional.empty());
    }

    /** Defines a file, and leaves it without records. */
    public static void define(UtilityPort port, int file, Fdt fdt) throws IOException {
        try (FileLoad load = FileLoad.begin(port, file, fdt, true)) {
            load.finish();
        }
    }

    /** Keeps the file's records under another layout, which has all their fields. Returns how many there are. */
    public static long redefine(UtilityPort port, int file, UnaryOperator<Fdt> change) throws IOException {
        try (FileLoad load = FileLoad.copyOf(port, file, change)) {
            long count = load.stage();
            port.install(LogRecord.Action.REDEFINED, List.of(), Optional.empty());
            return count;
        }
    }
}
