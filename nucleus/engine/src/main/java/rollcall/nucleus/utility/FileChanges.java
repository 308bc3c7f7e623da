package rollcall.nucleus.utility;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.store.LayoutChange;
import rollcall.storage.files.Encoder;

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
        port.guard.admitFile(file, true);
        FileSummary old = port.file(file);
        Fdt fdt = change.apply(old.fdt());
        if (LayoutChange.keepsRecords(old.fdt(), fdt)) {
            port.ask(
                    Requests.REDEFINE,
                    new Encoder().putInt(file).putText(old.fdt().toString()).putText(fdt.toString()));
            return old.records();
        }
        try (FileLoad load = FileLoad.copyOf(
                port, file, found -> found.toString().equals(old.fdt().toString()) ? fdt : change.apply(found))) {
            long count = load.stage();
            port.install(LogRecord.Action.REDEFINED, List.of(), Optional.empty());
            return count;
        }
    }

    /** Builds a file and its lists anew from the records that are whole, and says which were not. */
    public static Losses salvage(UtilityPort port, int file) throws IOException {
        Losses.skipDamage(port);
        try (FileLoad load = FileLoad.copyOf(port, file, same -> same)) {
            Losses losses = Losses.of(port, file);
            load.stage();
            port.install(
                    losses.count() == 0 ? LogRecord.Action.REDEFINED : LogRecord.Action.LOADED,
                    List.of(),
                    Optional.empty());
            return losses;
        }
    }
}
