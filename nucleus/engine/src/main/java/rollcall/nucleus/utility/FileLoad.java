package rollcall.nucleus.utility;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.exchange.Rejects;
import rollcall.nucleus.exchange.StoredParts;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.sort.ExternalSort;
import rollcall.nucleus.sort.Keyed;
import rollcall.nucleus.store.ListEntries;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.storage.files.Encoder;

/** Defines a file and fills it. Nothing changes unless {@link #finish()} is reached. */
public final class FileLoad implements AutoCloseable {
    private static final int BATCH_RECORDS = 500;
    private static final int BATCH_ENTRIES = 4096;
    private static final int BATCH_BYTES = 1 << 20;

    private final UtilityPort port;
    private final int file;
    private final Fdt fdt;
    private final ExternalSort entries;
    private final List<StoredRecord> batch = new ArrayList<>();
    /** The records that have come after one with a higher ISN. */
    private final ExternalSort late;

    private final Uniqueness uniqueness;
    private long topIsn;
    private long lastSent;
    private Rejects rejects = Rejects.none();
    private boolean keepIsns;
    private boolean renumbered;
    private int batchBytes;
    private long count;
    private long added;
    private long lastSegment = Isns.FIRST_SEGMENT;

    /** What an append has gathered; null if the records go into a staged file. */
    private @Nullable FewRecords few;

    FileLoad(UtilityPort port, int file, Fdt fdt, Staging.Mode mode, long topIsn) throws IOException {
        this(port, file, fdt, topIsn);
        stageAs(file, mode);
    }

    private FileLoad(UtilityPort port, int file, Fdt fdt, long topIsn) throws IOException {
        port.guard.admitFile(file, true);
        this.port = port;
        this.file = file;
        this.fdt = fdt;
        this.topIsn = topIsn;
        entries = new ExternalSort(port.directory());
        late = new ExternalSort(port.directory());
        uniqueness = new Uniqueness(fdt, port.directory());
    }

    private void stageAs(int file, Staging.Mode mode) throws IOException {
        port.ask(
                Requests.STAGE,
                new Encoder()
                        .putInt(file)
                        .putText(mode.name())
                        .putText(fdt.toString())
                        .putLong(topIsn));
    }

    /** @param replace whether a file that has records may be replaced */
    public static FileLoad begin(UtilityPort port, int file, Fdt fdt, boolean replace) throws IOException {
        return begin(port, file, fdt, replace, 1);
    }

    /** @param firstIsn the lowest that a record gets unless it brings its own */
    public static FileLoad begin(UtilityPort port, int file, Fdt fdt, boolean replace, long firstIsn)
            throws IOException {
        return new FileLoad(port, file, fdt, replace ? Staging.Mode.REPLACE : Staging.Mode.NEW, firstIsn - 1);
    }

    /** A load that adds to the records that the file has. Only if it adds many is the file copied. */
    public static FileLoad appendTo(UtilityPort port, int file) throws IOException {
        FileSummary present = port.file(file);
        FileLoad load = new FileLoad(port, file, present.fdt(), present.topIsn());
        load.few = new FewRecords(port, present);
        load.count = present.records();
        load.lastSegment = present.lastSegment();
        return load;
    }

    /** A load that begins with the records that the file has, under a layout that has all their fields. */
    static FileLoad copyOf(UtilityPort port, int file, UnaryOperator<Fdt> change) throws IOException {
        FileScan scan = FileScan.of(port, file);
        FileLoad load = new FileLoad(
                port,
                file,
                change.apply(scan.file().fdt()),
                Staging.Mode.COPY,
                scan.file().topIsn());
        try {
            load.copy(scan);
            return load;
        } catch (IOException | RuntimeException e) {
            load.close();
            throw e;
        }
    }

    private void copy(FileScan scan) throws IOException {
        boolean same = fdt.toString().equals(scan.file().fdt().toString());
        scan.forEachPart(part -> addStored(
                "file " + scan.file().number(),
                part.isn() >= Isns.FIRST_SEGMENT || same
                        ? part
                        : new StoredRecord(
                                part.isn(), RecordCodec.compress(converted(part.isn(), scan.expand(part))))));
    }

    private FileRecord converted(long isn, FileRecord old) throws IOException {
        FileRecord record = old.under(fdt);
        if (!fdt.hyperdescriptors().stream()
                .allMatch(special -> old.fdt()
                        .named(special.name())
                        .map(FieldDefinition::toString)
                        .equals(Optional.of(special.toString())))) {
            try {
                addHyperValues(record);
            } catch (BadValueException e) {
                throw new InputException(Location.of("file " + file + " ISN " + isn), e.reason());
            }
        }
        return record;
    }

    private void addHyperValues(FileRecord record) throws IOException {
        if (!fdt.hyperdescriptors().isEmpty()) {
            port.hyperexits.require(fdt);
            StoredParts.normalize(record);
            try {
                port.hyperexits.fill(file, record);
            } catch (ResponseException e) {
                throw new BadValueException(
                        "the exit of hyperdescriptor " + e.field() + " has refused the record, or given a wrong value");
            }
        }
    }

    /** Goes on with a copy of the file, since the records of an append have become too many. */
    private void turnToCopy(FewRecords gathered) throws IOException {
        FileSummary found = gathered.file;
        FileScan scan = FileScan.of(port, found.number());
        FileSummary now = scan.file();
        if (now.topIsn() != found.topIsn()
                || now.lastSegment() != found.lastSegment()
                || !now.fdt().toString().equals(fdt.toString())) {
            throw Access.changedMeanwhile(found.number(), port.nucleus().orElse(""));
        }
        few = null;
        count = 0;
        stageAs(found.number(), Staging.Mode.COPY);
        copy(scan);
        for (StoredRecord part : gathered.parts) {
            if (part.isn() >= Isns.FIRST_SEGMENT) {
                queue(part);
            } else {
                take(part, RecordCodec.expand(fdt, part.compressed()));
            }
        }
    }

    public Fdt fdt() {
        return fdt;
    }

    /** Gives the records the ISNs of the input, rather than the next free ones. */
    public FileLoad keepIsns(boolean keep) {
        keepIsns = keep;
        return this;
    }

    /** Says where records go that cannot be loaded. Without this, such a record is an {@link InputException}. */
    public FileLoad rejectTo(Rejects taker) {
        rejects = taker;
        return this;
    }

    public void add(InputRecord input) throws IOException {
        try {
            long isn = keepIsns
                    ? input.isn().orElseThrow(() -> new BadValueException("the record has no ISN to keep"))
                    : topIsn + 1;
            if (isn > Isns.MAX) {
                throw new BadValueException("the file has used its last ISN");
            }
            addHyperValues(input.record());
            StoredParts parts = new StoredParts(isn, input.record(), input.large(), size -> ++lastSegment);
            if (few != null) {
                few.requireNew(parts.record(), input.record());
            }
            uniqueness.claim(keepIsns ? isn : 0, input.record());
            added++;
            renumbered |= input.isn().orElse(isn) != isn;
            take(parts.record(), input.record());
            parts.forEachSegment(this::queue);
        } catch (BadValueException e) {
            rejects.add(input.where(), e.reason(), input.original());
        }
    }

    /** Adds a record as a store has it, or one of its segments. */
    void addStored(String source, StoredRecord part) throws IOException {
        if (part.isn() >= Isns.FIRST_SEGMENT) {
            lastSegment = Math.max(lastSegment, part.isn());
            queue(part);
            return;
        }
        FileRecord record = RecordCodec.expand(fdt, part.compressed());
        try {
            StoredParts.normalize(record);
            uniqueness.claim(part.isn(), record);
        } catch (BadValueException e) {
            throw new InputException(Location.of(source + " ISN " + part.isn()), e.reason());
        }
        take(part, record);
    }

    private void take(StoredRecord stored, FileRecord record) throws IOException {
        count++;
        topIsn = Math.max(topIsn, stored.isn());
        if (few != null) {
            queue(stored);
            return;
        }
        for (byte[] entry : ListEntries.of(stored.isn(), record)) {
            entries.add(entry);
        }
        if (stored.isn() > lastSent) {
            lastSent = stored.isn();
            queue(stored);
        } else {
            late.add(new Keyed(new byte[0], stored.isn(), stored.compressed()).encode());
        }
    }

    private void queue(StoredRecord part) throws IOException {
        if (few != null) {
            if (!few.add(part)) {
                turnToCopy(few);
            }
            return;
        }
        batch.add(part);
        batchBytes += part.compressed().length;
        if (batch.size() == BATCH_RECORDS || batchBytes >= BATCH_BYTES) {
            send();
        }
    }

    private void send() throws IOException {
        port.ask(Requests.ADD, Requests.encode(batch));
        batch.clear();
        batchBytes = 0;
    }

    /**
     * Adds what a reader has, field by field of the same name, and returns how many records that were.
     *
     * @throws InputException if there is none
     */
    public long addAll(RecordReader reader, String source) throws IOException {
        RecordReader records = reader.under(fdt, source);
        long before = added;
        for (Optional<InputRecord> next = records.next(); next.isPresent(); next = records.next()) {
            add(next.get());
        }
        if (added == before) {
            throw rejects.nothingIn(source);
        }
        return added - before;
    }

    /** Whether a record has brought an ISN, and got another. */
    public boolean hasRenumbered() {
        return renumbered;
    }

    /** Sends what is left, and the inverted lists. */
    long stage() throws IOException {
        for (byte[] item = late.next(); item != null; item = late.next()) {
            Keyed record = Keyed.decode(item);
            queue(new StoredRecord(record.number(), record.content()));
        }
        send();
        List<byte[]> sorted = new ArrayList<>();
        for (byte[] entry = entries.next(); entry != null; entry = entries.next()) {
            sorted.add(entry);
            if (sorted.size() == BATCH_ENTRIES) {
                port.ask(Requests.ADD_ENTRIES, new Encoder().putAll(sorted, Encoder::putBytes));
                sorted.clear();
            }
        }
        port.ask(Requests.ADD_ENTRIES, new Encoder().putAll(sorted, Encoder::putBytes));
        return count;
    }

    /** Puts the file in service, durably, and returns how many records it has. */
    public long finish() throws IOException {
        if (few != null) {
            few.append();
            return count;
        }
        stage();
        port.install(count == 0 ? LogRecord.Action.DEFINED : LogRecord.Action.LOADED, List.of(), Optional.empty());
        return count;
    }

    @Override
    public void close() throws IOException {
        try (entries;
                late) {
            uniqueness.close();
        }
    }
}
