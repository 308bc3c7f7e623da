package rollcall.smarts.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.AdabasException;
import rollcall.api.ControlBlock;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.utility.FileScan;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.smarts.demo.DemoSystem;
import rollcall.smarts.setup.NewSystem;
import rollcall.svc.server.SystemDirectory;

/** Reads of the EMPLOYEES file, and the checksums that they verify, for JMH. */
public final class CheckedReads {
    public static final int BATCH = 100;
    private static final int RECORDS = 10_000;

    private final Adabas link;
    private final List<StoredRecord> stored = new ArrayList<>();
    private final CRC32C crc = new CRC32C();
    private final ControlBlock block = new ControlBlock().command("L1").file(Employees.FILE);
    private final AdabasBuffer format = AdabasBuffer.format("AA,AC,AE,AJ,AO,AP.");
    private final AdabasBuffer one = AdabasBuffer.record(100);
    private final AdabasBuffer many = AdabasBuffer.record(100 * BATCH);
    private final AdabasBuffer table = AdabasBuffer.multifetch(BATCH);

    public CheckedReads(Stage stage) throws IOException {
        SystemDirectory directory = stage.create("");
        try (UtilityPort port = UtilityPort.open(directory, NewSystem.DATABASE)) {
            DemoSystem.loadEmployees(port, Employees.FILE, RECORDS);
            FileScan.of(port, Employees.FILE).forEachPart(stored::add);
        }
        link = stage.link(stage.start(directory), "JMH");
    }

    private static int anyIsn() {
        return ThreadLocalRandom.current().nextInt(1, RECORDS - BATCH);
    }

    public void read() {
        check(link.call(block.option(1, ' ').option(2, ' ').isn(anyIsn()), format, one));
    }

    public void readBatch() {
        check(link.call(block.option(1, 'M').option(2, 'I').isn(anyIsn()), format, many, table));
    }

    private void check(int response) {
        if (response != 0) {
            throw new AdabasException(block);
        }
    }

    /** Sums the keys and contents of as many records as a batch has, as the store does. */
    public long checksums() {
        long sum = 0;
        int first = anyIsn();
        for (StoredRecord record : stored.subList(first, first + BATCH)) {
            crc.reset();
            crc.update(Isns.toBytes(record.isn()));
            crc.update(record.compressed());
            sum += crc.getValue();
        }
        return sum;
    }
}
