package rollcall.nucleus.transaction;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigInteger;
import java.util.Optional;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileNumbers;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.StoredValues;
import rollcall.nucleus.store.StoredFile;

/** What is remembered under ET user ids. It lies in file 0, which no call can name, and so commits with the user's changes. */
public final class EtData {
    public static final int MAX_BYTES = 2000;

    private static final Fdt LAYOUT = FdtParser.parse("1,ID,8,A,DE\n1,NR,4,B\n1,DA,0,A,LA,NB");
    private static final FieldDefinition ID = LAYOUT.definitions().get(0);
    private static final FieldDefinition NUMBER = LAYOUT.definitions().get(1);
    private static final FieldDefinition DATA = LAYOUT.definitions().get(2);

    /** @param number that of the last transaction; 0 if the session was closed */
    @SuppressWarnings("ArrayRecordComponent")
    public record Entry(long isn, String id, int number, byte[] data) {}

    private EtData() {}

    public static Optional<Entry> of(DurableStore database, String id) {
        KeyRange key = KeyRange.only(IndexKeys.of(ID, id.getBytes(ISO_8859_1)));
        return database.store()
                .file(FileNumbers.ET_DATA)
                .flatMap(file -> file.list(ID).next(key, null, false))
                .flatMap(entry -> behind(database, entry.isn() - 1));
    }

    public static Optional<Entry> behind(DurableStore database, long isn) {
        return database.store()
                .file(FileNumbers.ET_DATA)
                .flatMap(file -> file.atOrAbove(isn + 1))
                .map(stored -> {
                    FileRecord record = RecordCodec.expand(LAYOUT, stored.compressed());
                    return new Entry(
                            stored.isn(),
                            new String(record.get(ID, 0, 0), ISO_8859_1),
                            StoredValues.number(record.get(NUMBER, 0, 0)).intValue(),
                            record.get(DATA, 0, 0));
                });
    }

    /** Only the one session that has the id may, and it must commit straight afterwards. */
    public static void write(DurableStore database, Transaction transaction, String id, int number, byte[] data) {
        if (database.store().file(FileNumbers.ET_DATA).isEmpty()) {
            database.maintenance().define(database.maintenance().stage(FileNumbers.ET_DATA, LAYOUT));
        }
        StoredFile file = database.store().file(FileNumbers.ET_DATA).orElseThrow();
        FileRecord record = new FileRecord(LAYOUT);
        record.set(ID, 0, 0, id.getBytes(ISO_8859_1));
        record.set(NUMBER, 0, 0, StoredValues.ofNumber(BigInteger.valueOf(number)));
        record.set(DATA, 0, 0, data);
        database.write(
                transaction,
                file,
                of(database, id).map(Entry::isn).orElse(file.topIsn() + 1),
                record,
                file.largeValues());
    }
}
