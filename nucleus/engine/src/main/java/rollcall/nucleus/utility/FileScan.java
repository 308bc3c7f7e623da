package rollcall.nucleus.utility;

import static rollcall.nucleus.store.StoreMessages.RCL0217;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.exchange.StoredParts;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.StoredRecord;
import rollcall.operator.cards.Location;
import rollcall.operator.message.NoticeException;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** Reads a file once, as it was at one moment. A port has one reading at a time. */
public final class FileScan {

    /** Several files at the same moment, and for a save the first log that its regeneration needs. */
    record Reading(int firstLog, List<FileScan> files) {}

    private final UtilityPort port;
    private final FileSummary file;
    private Iterator<StoredRecord> batch = Collections.emptyIterator();

    private FileScan(UtilityPort port, FileSummary file) {
        this.port = port;
        this.file = file;
    }

    /** A scan of the file's committed records. */
    public static FileScan of(UtilityPort port, int file) throws IOException {
        return begin(port, true, "", List.of(file)).files().get(0);
    }

    /** Begins to read several files at one moment, by {@link Requests#BEGIN_READ}. */
    static Reading begin(UtilityPort port, boolean committed, String save, List<Integer> files) throws IOException {
        ByteBuffer answer = port.ask(
                Requests.BEGIN_READ,
                new Encoder().putFlag(committed).putText(save).putAll(files, Encoder::putInt));
        Reading reading =
                new Reading(answer.getInt(), Decoder.all(answer, in -> new FileScan(port, FileSummary.read(in))));
        reading.files().forEach(scan -> port.guard.admitFile(scan.file.number(), false));
        return reading;
    }

    public FileSummary file() {
        return file;
    }

    /** The next record in ISN order; empty at the end. */
    public Optional<StoredRecord> next() throws IOException {
        if (!batch.hasNext()) {
            batch = Requests.decode(port.ask(Requests.NEXT, new Encoder().putInt(file.number())))
                    .iterator();
        }
        return batch.hasNext() ? Optional.of(batch.next()) : Optional.empty();
    }

    /** Expands a record, whose large objects stay mere references. */
    public FileRecord expand(StoredRecord stored) {
        return RecordCodec.expand(file.fdt(), stored.compressed());
    }

    /** Hands over every record, each followed by its segments. Returns how many records there were. */
    public long forEachPart(StoredParts.Taker taker) throws IOException {
        long count = 0;
        for (Optional<StoredRecord> next = next(); next.isPresent(); next = next(), count++) {
            partsOf(next.get(), taker);
        }
        return count;
    }

    public void partsOf(StoredRecord record, StoredParts.Taker taker) throws IOException {
        taker.accept(record);
        for (long number : StoredParts.segmentsOf(file.fdt(), record)) {
            taker.accept(new StoredRecord(number, segmentOf(record, number)));
        }
    }

    private Optional<byte[]> segment(long number) throws IOException {
        return Decoder.image(
                port.ask(Requests.SEGMENT, new Encoder().putInt(file.number()).putLong(number)));
    }

    private byte[] segmentOf(StoredRecord record, long number) throws IOException {
        return segment(number).orElseThrow(() -> new NoticeException(RCL0217.with(file.number(), record.isn())));
    }

    private Location where(StoredRecord record) {
        return Location.of("file " + file.number() + " ISN " + record.isn());
    }

    List<byte[]> nextEntries() throws IOException {
        return Decoder.all(port.ask(Requests.NEXT_ENTRIES, new Encoder().putInt(file.number())), Decoder::bytes);
    }

    /** The records. Their large objects are fetched when they are read, which is possible as long as the port has this reading. */
    public RecordReader records() {
        return RecordReader.of(
                file.fdt(),
                DataFormat.COMPRESSED,
                () -> next().map(record ->
                        StoredParts.asInput(where(record), file.fdt(), record, LargeValues.over(number -> {
                            try {
                                return segmentOf(record, number);
                            } catch (IOException e) {
                                throw new UncheckedIOException(e);
                            }
                        }))));
    }
}
