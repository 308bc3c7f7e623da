package rollcall.nucleus.transaction;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.store.StoredFile;
import rollcall.storage.files.Disk;

class UniqueValuesTest {
    @Test
    void theValuesThatTransactionsGiveUpAreBoundedButASmallOneGetsThrough(@TempDir Path home) throws IOException {
        try (DurableStore database = DurableStore.open(
                        Disk.local(), home, DurableStore.Policy.FOR_UTILITIES, Clock.systemUTC())
                .orElseThrow()) {
            StoredFile file = database.maintenance().stage(1, FdtParser.parse("1,AA,8,A,DE,UQ"));
            UniqueValues values = new UniqueValues(100_000);
            Transaction large = new Transaction("ANN", "JOB");
            ObjIntConsumer<Transaction> giveUp = (transaction, number) -> {
                FileRecord record = new FileRecord(file.fdt());
                record.set(file.fdt().definitions().get(0), 0, 0, ("" + number).getBytes(UTF_8));
                values.reserve(transaction, file, record, null);
            };

            assertThatThrownBy(() -> IntStream.range(0, 1000).forEach(number -> giveUp.accept(large, number)))
                    .hasMessage("TOO_MANY_HOLDS");
            Transaction small = new Transaction("BOB", "JOB");
            giveUp.accept(small, -1);
            values.release(large);
            IntStream.range(0, 500).forEach(number -> giveUp.accept(small, number));
            assertThat(small.reserved).hasSize(501);
        }
    }
}
