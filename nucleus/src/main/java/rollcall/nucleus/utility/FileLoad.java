package rollcall.nucleus.utility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.store.Isns;
import rollcall.nucleus.store.StoredRecord;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** Defines a file and fills it. Nothing changes unless {@link #finish()} is reached. */
public final class FileLoad {
    private static final int BATCH_RECORDS = 500;
    private static final int BATCH_BYTES = 1 << 20;

    private final UtilityPort port;
    private final boolean keepIsns;
    private final List<StoredRecord> batch = new ArrayList<>();
    private final List<Location> places = new ArrayList<>();
    private int batchBytes;
    private long count;
    private long lastSegment = Isns.FIRST_SEGMENT;

    /**
     * @param replace whether a file that has records may be replaced
     * @param keepIsns whether records get the ISNs of the input, rather than 1, 2, 3 and so on
     */
    public FileLoad(UtilityPort port, int file, Fdt fdt, boolean replace, boolean keepIsns) throws IOException {
        this.port = port;
        this.keepIsns = keepIsns;
        byte[] source = fdt.toString().getBytes(UTF_8);
        port.ask(
                Requests.BEGIN_LOAD,
                ByteBuffer.allocate(Integer.BYTES + 1 + source.length)
                        .putInt(file)
                        .put((byte) (replace ? 1 : 0))
                        .put(source)
                        .flip());
    }

    /** @throws InputException naming this record, or an earlier one, that cannot be loaded */
    public void add(InputRecord input) throws IOException {
        LargeValues large = LargeValues.writeOnly(() -> ++lastSegment);
        byte[] compressed;
        try {
            large.moveOut(input.record());
            input.record().normalize();
            compressed = RecordCodec.compress(input.record());
        } catch (ResponseException e) {
            throw new InputException(
                    input.where(),
                    switch (e.response()) {
                        case BAD_VALUE -> "field " + e.field() + " must have a value";
                        case DESCRIPTOR_TOO_LONG ->
                            "field " + e.field() + " is a descriptor, and so may have at most 253 bytes";
                        default ->
                            "the record has more than " + (RecordCodec.MAX_BYTES >> 20) + " MiB outside its LB fields";
                    });
        }
        count++;
        long isn = !keepIsns
                ? count
                : input.isn().orElseThrow(() -> new InputException(input.where(), "the record has no ISN to keep"));
        for (Map.Entry<Long, byte[]> segment : large.addedTo(input.record()).entrySet()) {
            queue(new StoredRecord(segment.getKey(), segment.getValue()), input.where());
        }
        queue(new StoredRecord(isn, compressed), input.where());
    }

    private void queue(StoredRecord record, Location where) throws IOException {
        batch.add(record);
        places.add(where);
        batchBytes += record.compressed().length;
        if (batch.size() == BATCH_RECORDS || batchBytes >= BATCH_BYTES) {
            send();
        }
    }

    private void send() throws IOException {
        String refusal =
                UTF_8.decode(port.ask(Requests.ADD, Requests.encode(batch))).toString();
        if (!refusal.isEmpty()) {
            String[] parts = refusal.split(" ", 2);
            throw new InputException(places.get(Integer.parseInt(parts[0])), parts[1]);
        }
        batch.clear();
        places.clear();
        batchBytes = 0;
    }

    /** @throws InputException if there is no record, or one is wrong */
    public void addAll(RecordReader reader, String source, Consumer<String> warnings) throws IOException {
        boolean renumbered = false;
        for (Optional<InputRecord> next = reader.next(); next.isPresent(); next = reader.next()) {
            add(next.get());
            renumbered |= !keepIsns && next.get().isn().orElse(count) != count;
        }
        if (count == 0) {
            throw new InputException(Location.of(source), "it has no records; leave DATA out to define an empty file");
        }
        if (renumbered) {
            warnings.accept(source + ": the records are numbered from 1; --keep-isns keeps the ISNs that they have");
        }
    }

    /** Puts the file in service, durably, and returns how many records it has. */
    public long finish() throws IOException {
        send();
        port.ask(Requests.FINISH_LOAD, ByteBuffer.allocate(0));
        return count;
    }
}
