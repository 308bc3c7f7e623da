package rollcall.products.archive;

import java.nio.ByteBuffer;
import java.util.List;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/**
 * Records that belong together, and what is to be done with them.
 *
 * @param position where the activity goes on behind it
 */
record BusinessObject(long position, List<Kept> archived, List<Stored> stored) {
    static final int MAX_RECORDS = 100_000;
    static final int MAX_BYTES = 64 << 20;

    /** A record for the vault. */
    @SuppressWarnings("ArrayRecordComponent")
    record Kept(String source, FileAddress from, long isn, boolean moves, List<String> tags, byte[] image) {}

    /**
     * A record for an Adabas file, under that file's layout.
     *
     * @param isn the one that it should have; 0 for any
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Stored(FileAddress to, long isn, byte[] image) {}

    long bytes() {
        return archived.stream().mapToLong(kept -> kept.image.length).sum()
                + stored.stream().mapToLong(record -> record.image.length).sum();
    }

    int records() {
        return archived.size() + stored.size();
    }

    /** Only what is yet to be done in the databases. */
    void write(Encoder body) {
        body.putLong(position)
                .putAll(
                        archived.stream().filter(Kept::moves).toList(),
                        (out, kept) -> out.putInt(kept.from.database())
                                .putInt(kept.from.file())
                                .putLong(kept.isn)
                                .putBytes(kept.image))
                .putAll(
                        stored,
                        (out, record) -> out.putInt(record.to.database())
                                .putInt(record.to.file())
                                .putLong(record.isn)
                                .putBytes(record.image));
    }

    static BusinessObject read(ByteBuffer body) {
        return new BusinessObject(
                body.getLong(),
                Decoder.all(
                        body,
                        in -> new Kept(
                                "",
                                new FileAddress(in.getInt(), in.getInt()),
                                in.getLong(),
                                true,
                                List.of(),
                                Decoder.bytes(in))),
                Decoder.all(
                        body,
                        in -> new Stored(new FileAddress(in.getInt(), in.getInt()), in.getLong(), Decoder.bytes(in))));
    }
}
