package rollcall.nucleus.utility;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.sort.ExternalSort;
import rollcall.nucleus.store.ListEntries;

/** Checks the records of a file, and compares its inverted lists with those that its records call for, while updates go on. */
public final class ListCheck {
    /** @param entries how many the inverted lists have */
    public record Result(int file, long records, long entries, long faults) {}

    private final FileScan scan;
    private final Consumer<String> report;
    private long records;
    private long entries;
    private long faults;

    private ListCheck(FileScan scan, Consumer<String> report) {
        this.scan = scan;
        this.report = report;
    }

    public static Result of(UtilityPort port, int file, Consumer<String> faults) throws IOException {
        Losses.skipDamage(port);
        ListCheck check = new ListCheck(
                FileScan.begin(port, false, "", List.of(file)).files().get(0), faults);
        try (ExternalSort expected = new ExternalSort(port.directory())) {
            check.readRecords(expected);
            Losses losses = Losses.of(port, file);
            losses.lines().forEach(check::fault);
            check.compare(expected, losses);
        }
        return new Result(file, check.records, check.entries, check.faults);
    }

    private void readRecords(ExternalSort expected) throws IOException {
        for (Optional<StoredRecord> next = scan.next(); next.isPresent(); next = scan.next(), records++) {
            StoredRecord stored = next.get();
            for (byte[] entry : ListEntries.of(stored.isn(), scan.expand(stored))) {
                expected.add(entry);
            }
        }
    }

    private void compare(ExternalSort expected, Losses losses) throws IOException {
        byte[] wanted = expected.next();
        byte[] previous = {};
        for (List<byte[]> batch = scan.nextEntries(); !batch.isEmpty(); batch = scan.nextEntries()) {
            for (byte[] found : batch) {
                for (; wanted != null && Arrays.compareUnsigned(wanted, found) < 0; wanted = expected.next()) {
                    fault(wanted, "is missing from the list");
                }
                if (Arrays.equals(wanted, found)) {
                    wanted = expected.next();
                } else if (!losses.damaged().contains(ListEntries.isn(found))) {
                    fault(found, "is listed under a value that it does not have");
                }
                if (ListEntries.shareKey(previous, found)
                        && ListEntries.descriptor(scan.file().fdt(), found).has(FieldOption.UQ)) {
                    fault(found, "has the same unique value as ISN " + ListEntries.isn(previous));
                }
                previous = found;
                entries++;
            }
        }
        for (; wanted != null; wanted = expected.next()) {
            fault(wanted, "is missing from the list");
        }
    }

    private void fault(byte[] entry, String text) {
        fault("descriptor " + ListEntries.descriptor(scan.file().fdt(), entry).label() + ": ISN "
                + ListEntries.isn(entry) + " " + text);
    }

    private void fault(String text) {
        faults++;
        report.accept("file " + scan.file().number() + ": " + text);
    }
}
