package rollcall.nucleus.utility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.FileLayout;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.log.ProtectionLogs;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.store.ListEntries;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.storage.files.Disk;
import rollcall.storage.files.LogWriter;
import rollcall.svc.server.SystemDirectory;

class SaveAndCheckTest extends NucleusTestBase {
    private SystemDirectory directory() {
        return new SystemDirectory(root);
    }

    private DurableStore store() throws IOException {
        return DurableStore.open(
                        Disk.local(), directory().database(1), DurableStore.Policy.FOR_UTILITIES, Clock.systemUTC())
                .orElseThrow();
    }

    @Test
    void theCheckFindsEntriesThatAreMissingOrWrong() throws IOException {
        Fdt fdt = FdtParser.parse("1,AA,1,A,DE");
        FileRecord record = new FileRecord(fdt);
        try (DurableStore database = store()) {
            StoredFile file = database.maintenance().stage(11, fdt);
            for (int isn = 1; isn <= 3; isn++) {
                database.maintenance().load(file, new StoredRecord(isn, RecordCodec.compress(record)));
            }
            database.maintenance()
                    .loadEntries(
                            file,
                            Stream.of(2, 9)
                                    .flatMap(isn -> ListEntries.of(isn, record).stream())
                                    .toList());
            database.maintenance().define(file);
        }
        List<String> faults = new ArrayList<>();
        try (UtilityPort port = UtilityPort.open(directory(), 1)) {
            assertThat(ListCheck.of(port, 11, faults::add)).isEqualTo(new ListCheck.Result(11, 3, 2, 3));
        }
        assertThat(faults)
                .containsExactly(
                        "file 11: descriptor AA: ISN 1 is missing from the list",
                        "file 11: descriptor AA: ISN 3 is missing from the list",
                        "file 11: descriptor AA: ISN 9 is listed under a value that it does not have");
    }

    @Test
    void aDeletionWhoseCheckpointWasNeverTakenLeavesTheLog() throws IOException {
        TestNucleus.load(directory(), "1,AA,1,A", "AA\nx");
        store().abandon();
        Path log = LogKind.PROTECTION.path(directory().database(1), 1);
        try (LogWriter file = LogWriter.resume(Disk.local(), log, Files.size(log))) {
            file.append(new LogRecord.Utility(Instant.EPOCH, LogRecord.Action.DELETED, 11, "").encode());
            file.sync();
        }
        assertThat(TestNucleus.unload(directory())).contains("x");
        List<LogRecord.Action> actions = new ArrayList<>();
        new ProtectionLogs(log.getParent())
                .read(
                        1,
                        (number, record) ->
                                !(record instanceof LogRecord.Utility utility) || actions.add(utility.action()));
        assertThat(actions).containsExactly(LogRecord.Action.CREATED, LogRecord.Action.LOADED);
    }

    @Test
    void theTypedApiKnowsLongNamesAndDecimals() throws IOException {
        start(new TestNucleus(
                root,
                "",
                "1,AA,8,A,DE ; permit-no\n1,AB,4,P,DE,DEC=2 ; fee",
                "{'permit-no':'P1','fee':12.5}\n{'fee':1}"));
        Database database = new Database(ann, 1);
        FileLayout permits = database.layout(11);
        Field.Single<BigDecimal> fee = permits.decimal("FEE");
        assertThat(database.find(permits.view(fee, permits.text("permit_no")), fee.above(new BigDecimal("12.49"))))
                .singleElement()
                .returns(new BigDecimal("12.50"), row -> row.get(fee))
                .returns("P1", row -> row.get(permits.text("AA")));
        assertThatThrownBy(() -> permits.number("fee")).hasMessageContaining("2 decimal places");
    }
}
