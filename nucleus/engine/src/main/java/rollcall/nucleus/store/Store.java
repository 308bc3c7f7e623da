package rollcall.nucleus.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static rollcall.nucleus.store.StoreMessages.RCL0204;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.agrona.DirectBuffer;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.DirectBufferProxy;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.LmdbException;
import org.lmdbjava.Txn;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.message.NoticeException;
import rollcall.storage.files.Encoder;
import rollcall.storage.files.FormatHeader;
import rollcall.storage.files.Migrations;

/**
 * The LMDB environment of one database. One write transaction is always open and commits at each checkpoint, so the files
 * on disk are always those of the last checkpoint.
 */
public final class Store implements AutoCloseable {
    private static final FormatHeader FORMAT = new FormatHeader("", 1);

    /** The steps run in the open write transaction, so they reach the disk with the first checkpoint or not at all. */
    private static final Migrations<Store> MIGRATIONS = new Migrations<>(FORMAT, List.of());
    /** Only addresses: the file grows as it is filled. */
    private static final long MAP_BYTES = 1L << 40;

    private static final int MAX_BUCKETS = 32_000;
    private static final byte[] VERSION_KEY = "format".getBytes(US_ASCII);
    private static final byte[] CHECKPOINT_KEY = "checkpoint".getBytes(US_ASCII);

    private static final byte[] PASSWORDS_KEY = "passwords".getBytes(US_ASCII);
    private static final byte[] RESTORED_KEY = "restored".getBytes(US_ASCII);

    private final Env<DirectBuffer> env;
    private final Bucket.Scratch keys = new Bucket.Scratch();
    private final Bucket.Scratch values = new Bucket.Scratch();
    private final Accesses accesses = new Accesses();
    private final Bucket meta;
    private final Bucket undo;
    /** By generation: whether the file is in service, and what {@link StoredFile#encode} says of it. */
    private final Bucket catalogue;

    private final SortedMap<Integer, StoredFile> files = new TreeMap<>();
    private final Set<Snapshot> snapshots = new HashSet<>();
    private Txn<DirectBuffer> transaction;
    private int lastGeneration;
    private byte[] passwords;
    private long bytesOnDisk;

    private Store(Env<DirectBuffer> env) {
        this.env = env;
        begin();
        meta = bucket("meta", false, accesses.own);
        undo = bucket("undo", false, accesses.own);
        catalogue = bucket("catalogue", false, accesses.own);
        passwords = Objects.requireNonNullElse(meta.get(PASSWORDS_KEY), StoredValues.NULL);
    }

    /** Opens the store in a directory, creating it if need be. The caller has the database's lock. */
    public static Store open(Path directory) {
        Store store = null;
        try {
            store = new Store(Env.create(DirectBufferProxy.PROXY_DB)
                    .setMapSize(MAP_BYTES)
                    .setMaxDbs(MAX_BUCKETS)
                    .open(directory.toFile(), EnvFlags.MDB_NOTLS));
            UnpackedLibrary.delete();
            store.migrate(directory);
            store.readCatalogue();
            return store;
        } catch (LmdbException | NoticeException e) {
            if (store != null) {
                store.close();
            }
            throw e instanceof NoticeException
                    ? e
                    : new NoticeException(RCL0204.with(directory, String.valueOf(e.getMessage())));
        }
    }

    private void migrate(Path directory) {
        byte[] stored = meta.get(VERSION_KEY);
        if (stored == null
                || !MIGRATIONS
                        .upgrade(this, ByteBuffer.wrap(stored).getInt(), directory)
                        .isEmpty()) {
            meta.put(VERSION_KEY, FORMAT.toBytes());
        }
    }

    private void readCatalogue() {
        Map<Integer, ByteBuffer> entries = new TreeMap<>();
        catalogue.forEach((key, value) -> entries.put(ByteBuffer.wrap(key).getInt(), ByteBuffer.wrap(value)));
        entries.forEach((generation, entry) -> {
            boolean inService = entry.get() != 0;
            StoredFile file = StoredFile.decode(generation, entry, this::bucket, accesses);
            lastGeneration = generation;
            if (inService) {
                files.put(file.number(), file);
            } else {
                // A load that a crash cut short.
                discard(file);
            }
        });
    }

    public Accesses accesses() {
        return accesses;
    }

    private Bucket bucket(String name, boolean isList) {
        return bucket(name, isList, isList ? accesses.lists : accesses.records);
    }

    private Bucket bucket(String name, boolean severalValues, Accesses.Tally tally) {
        DbiFlags[] all = severalValues
                ? new DbiFlags[] {DbiFlags.MDB_CREATE, DbiFlags.MDB_DUPSORT, DbiFlags.MDB_DUPFIXED}
                : new DbiFlags[] {DbiFlags.MDB_CREATE};
        return new Bucket(
                env.openDbi(transaction, name.getBytes(US_ASCII), null, false, all),
                () -> transaction,
                keys,
                values,
                tally);
    }

    private void enter(StoredFile file, boolean inService) {
        catalogue.put(intKey(file.generation), file.encode(inService));
        file.countersChanged = false;
    }

    private static byte[] intKey(int value) {
        return ByteBuffer.allocate(Integer.BYTES).putInt(value).array();
    }

    public Optional<StoredFile> file(int number) {
        return Optional.ofNullable(files.get(number));
    }

    public Collection<StoredFile> files() {
        return Collections.unmodifiableCollection(files.values());
    }

    /** An empty file that nobody sees until it is {@linkplain #install installed}. */
    public StoredFile stage(int number, Fdt fdt, Instant defined) {
        StoredFile file = new StoredFile(number, ++lastGeneration, fdt, defined, this::bucket, accesses);
        enter(file, false);
        return file;
    }

    /** Puts a staged file in service, in place of the one with its number. */
    public void install(StoredFile staged) {
        StoredFile replaced = files.put(staged.number(), staged);
        if (replaced != null) {
            discard(replaced);
        }
        enter(staged, true);
    }

    public void delete(StoredFile file) {
        files.remove(file.number());
        discard(file);
    }

    /** What a restore has left for the regeneration; empty if there was none. */
    public byte[] restorePoint() {
        return Objects.requireNonNullElse(meta.get(RESTORED_KEY), StoredValues.NULL);
    }

    public void restorePoint(byte[] point) {
        meta.put(RESTORED_KEY, point);
    }

    /** What ADASCR keeps; the same array until it is changed. */
    public byte[] passwords() {
        return passwords;
    }

    public void passwords(byte[] encoded) {
        meta.put(PASSWORDS_KEY, encoded);
        passwords = encoded;
    }

    public void discard(StoredFile file) {
        file.drop();
        catalogue.delete(intKey(file.generation));
    }

    /** Reads files as of the last checkpoint, with some of their records as they were before open transactions. */
    public Snapshot snapshot(
            List<StoredFile> chosen, Function<StoredFile, NavigableMap<Long, Optional<byte[]>>> beforeImages) {
        Snapshot snapshot = new Snapshot(chosen, env.txnRead(), beforeImages, snapshots::remove);
        snapshots.add(snapshot);
        return snapshot;
    }

    public boolean hasSnapshotOf(StoredFile file) {
        return snapshots.stream().anyMatch(snapshot -> snapshot.covers(file));
    }

    public Checkpoint lastCheckpoint() {
        Map<Long, Map<RecordId, Optional<byte[]>>> images = new LinkedHashMap<>();
        undo.forEach((keyBytes, value) -> {
            ByteBuffer key = ByteBuffer.wrap(keyBytes);
            images.computeIfAbsent(key.getLong(), id -> new LinkedHashMap<>())
                    .put(
                            new RecordId(key.getInt(), key.getLong()),
                            key.get() == 0 ? Optional.empty() : Optional.of(value));
        });
        byte[] stored = meta.get(CHECKPOINT_KEY);
        if (stored == null) {
            return new Checkpoint(0, 0, 1, true, images);
        }
        ByteBuffer entry = ByteBuffer.wrap(stored);
        return new Checkpoint(entry.getInt(), entry.getLong(), entry.getLong(), entry.get() != 0, images);
    }

    /**
     * Makes everything durable, together with what a restart needs.
     *
     * @throws IOException after which it can only be closed
     */
    public void commit(Checkpoint checkpoint) throws IOException {
        files.values().stream().filter(file -> file.countersChanged).forEach(file -> enter(file, true));
        undo.clear();
        checkpoint
                .beforeImages()
                .forEach((id, images) -> images.forEach((record, image) -> undo.put(
                        new Encoder()
                                .putLong(id)
                                .putInt(record.file())
                                .putLong(record.isn())
                                .putFlag(image.isPresent())
                                .toBytes(),
                        image.orElse(StoredValues.NULL))));
        meta.put(
                CHECKPOINT_KEY,
                new Encoder()
                        .putInt(checkpoint.log())
                        .putLong(checkpoint.offset())
                        .putLong(checkpoint.nextTransaction())
                        .putFlag(checkpoint.clean())
                        .toBytes());
        try {
            transaction.commit();
        } catch (LmdbException e) {
            throw new IOException("data.mdb: " + e.getMessage(), e);
        }
        transaction.close();
        begin();
    }

    private void begin() {
        transaction = env.txnWrite();
        bytesOnDisk = (env.info().lastPageNumber + 1) * env.stat().pageSize;
    }

    /** The size of the store, as of the last commit. */
    public long bytesOnDisk() {
        return bytesOnDisk;
    }

    /** Drops whatever came after the last commit. */
    @Override
    public void close() {
        List.copyOf(snapshots).forEach(Snapshot::close);
        transaction.close();
        env.close();
    }
}
