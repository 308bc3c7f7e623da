package rollcall.nucleus.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;
import static rollcall.nucleus.store.StoreMessages.RCL0204;
import static rollcall.nucleus.store.StoreMessages.RCL0219;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Dbi;
import org.lmdbjava.Env;
import org.lmdbjava.LmdbException;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.message.Causes;
import rollcall.operator.message.NoticeException;
import rollcall.storage.files.Disk;
import rollcall.storage.files.FormatHeader;
import rollcall.storage.files.Migrations;

/**
 * The files of one database, and what a restart needs. Changes reach the disk together at each checkpoint, so the store on disk is always
 * that of the last checkpoint.
 */
public final class Store implements AutoCloseable {
    /** The address space for one checkpoint's new data, unless the map has proved too small. */
    public static final long SPARE_BYTES = 1 << 30;

    // The buckets beside those of the files. The first has only the format version, and is the same in every version.
    static final String META = "meta";
    static final String STATE = "state";
    static final String IMAGES = "images";
    static final String FILES = "files";

    private static final FormatHeader FORMAT = new FormatHeader("", 2);

    /** The steps run in the open write transaction, so they reach the disk with the first checkpoint or not at all. */
    private static final Migrations<Environment> MIGRATIONS =
            new Migrations<>(FORMAT, List.of(new Migrations.Step<>("checksums", ChecksumMigration::run)));

    private static final byte[] VERSION_KEY = "format".getBytes(US_ASCII);
    private static final byte[] CHECKPOINT_KEY = "checkpoint".getBytes(US_ASCII);

    /** Small values that are kept beside the files. */
    public enum Item {
        /** What ADASCR keeps. */
        PASSWORDS,
        /** What a restore has left for the regeneration. */
        RESTORED,
        /** How far the regeneration has come since then. */
        REGENERATED,
        /** The first protection logs that the last saves need. */
        SAVED,
        /** Marks a store that stands in for a lost one, until a restore or salvage has filled it. */
        LOST;

        private byte[] key() {
            return name().toLowerCase(Locale.ROOT).getBytes(US_ASCII);
        }
    }

    private final Environment environment;
    private final Accesses accesses = new Accesses();
    private final Bucket state;
    private final SavedImages images;

    /** By generation: whether the file is in service, and what {@link StoredFile#encode} says of it. */
    private final Bucket catalogue;

    private final Map<Item, byte[]> items = new EnumMap<>(Item.class);
    private final SortedMap<Integer, StoredFile> files = new TreeMap<>();

    /** Null after a change of the files, until it is asked for. */
    private @Nullable References references;

    private final Set<Snapshot> snapshots = new HashSet<>();
    private int lastGeneration;
    private int buckets;

    private Store(Environment environment, Path directory) {
        this.environment = environment;
        Bucket meta = environment.bucket(META, Bucket.Kind.PLAIN, false, accesses.own);
        byte[] version = meta.get(VERSION_KEY);
        if (version == null || version.length != Integer.BYTES) {
            throw new Bucket.WrongChecksum();
        }
        if (!MIGRATIONS
                .upgrade(environment, ByteBuffer.wrap(version).getInt(), directory)
                .isEmpty()) {
            meta.put(VERSION_KEY, FORMAT.toBytes());
        }
        state = environment.bucket(STATE, Bucket.Kind.CHECKED, false, accesses.own);
        images = new SavedImages(environment.bucket(IMAGES, Bucket.Kind.CHECKED, false, accesses.own));
        catalogue = environment.bucket(FILES, Bucket.Kind.CHECKED, false, accesses.own);
        // Reading every entry also finds one whose key is damaged.
        state.forEach((key, value) -> Stream.of(Item.values())
                .filter(item -> Arrays.equals(item.key(), key))
                .forEach(item -> items.put(item, value)));
        images.forEach((record, transaction) -> {});
        readCatalogue();
    }

    /**
     * Opens the store in a directory, creating it if the database is new. The caller has the database's lock.
     *
     * @param spareBytes see {@link #SPARE_BYTES}
     * @throws NoticeException if it is damaged, missing or too new
     */
    public static Store open(Disk disk, Path directory, Purpose purpose, long spareBytes) throws IOException {
        Path file = directory.resolve(Environment.FILE);
        Environment environment = null;
        try {
            boolean missing = !Files.exists(file);
            if (missing || Files.size(file) == 0) {
                boolean lost =
                        !missing || !LogKind.PROTECTION.numbers(directory).isEmpty();
                if (lost && !purpose.acceptsLoss()) {
                    throw new PageCheck.BadPages(
                            missing ? "it is missing, although there are protection logs" : "it is empty");
                }
                Environment.create(disk, directory, created -> fill(created, lost));
            }
            environment = Environment.open(disk, directory, purpose, spareBytes);
            Store store = new Store(environment, directory);
            if (store.get(Item.LOST).length > 0 && !purpose.acceptsLoss()) {
                throw new PageCheck.BadPages("it was lost, and no restore has ended since");
            }
            return store;
        } catch (IOException | RuntimeException e) {
            if (environment != null) {
                environment.close();
            }
            if (e instanceof PageCheck.BadPages
                    || e instanceof Bucket.WrongChecksum
                    || (e instanceof LmdbException && !isOutOfMap(e))) {
                throw refusal(directory, e);
            }
            throw e;
        }
    }

    static NoticeException refusal(Path directory, Exception cause) {
        String fault = cause instanceof Dbi.KeyNotFoundException ? "a part of it is missing" : Causes.of(cause);
        return new NoticeException(RCL0204.with(directory, Environment.FILE + ": " + fault));
    }

    private static void fill(Environment created, boolean lost) {
        Accesses.Tally tally = new Accesses.Tally();
        created.bucket(META, Bucket.Kind.PLAIN, true, tally).put(VERSION_KEY, FORMAT.toBytes());
        created.bucket(IMAGES, Bucket.Kind.CHECKED, true, tally);
        created.bucket(FILES, Bucket.Kind.CHECKED, true, tally);
        Bucket state = created.bucket(STATE, Bucket.Kind.CHECKED, true, tally);
        state.put(CHECKPOINT_KEY, new Checkpoint(0, 0, 1, true).encode());
        if (lost) {
            state.put(Item.LOST.key(), new byte[1]);
        }
    }

    /** Renames a store that cannot be opened, and returns its new name. */
    public static Path putAside(Disk disk, Path directory) throws IOException {
        Path aside = directory.resolve(Environment.FILE + ".damaged");
        disk.rename(directory.resolve(Environment.FILE), aside);
        return aside;
    }

    /** Whether LMDB itself has failed, after which the store can only be closed. */
    public static boolean isBrokenBy(Throwable failure) {
        return failure instanceof LmdbException;
    }

    /** Whether the store must be opened with more spare bytes. */
    public static boolean isOutOfMap(Throwable failure) {
        return failure instanceof Env.MapFullException;
    }

    private void readCatalogue() {
        Map<Integer, ByteBuffer> entries = new TreeMap<>();
        catalogue.forEach((key, value) -> entries.put(ByteBuffer.wrap(key).getInt(), ByteBuffer.wrap(value)));
        entries.forEach((generation, entry) -> {
            boolean inService = entry.get() != 0;
            StoredFile file = StoredFile.decode(generation, entry, bucketsOf(false), accesses);
            lastGeneration = generation;
            buckets += StoredFile.bucketsFor(file.fdt());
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

    private BiFunction<String, Bucket.Kind, Bucket> bucketsOf(boolean create) {
        return (name, kind) ->
                environment.bucket(name, kind, create, kind == Bucket.Kind.LIST ? accesses.lists : accesses.records);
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

    public References references() {
        references = references == null ? new References(files.values()) : references;
        return references;
    }

    /** @throws NoticeException if the store has no room for the records and lists of a further file */
    public void requireRoomFor(int number, Fdt fdt) {
        if (buckets + StoredFile.bucketsFor(fdt) > Environment.MAX_BUCKETS) {
            throw new NoticeException(RCL0219.with(number, Environment.MAX_BUCKETS));
        }
    }

    /** An empty file that nobody sees until it is {@linkplain #install installed}. */
    public StoredFile stage(int number, Fdt fdt, Instant defined) {
        StoredFile file = new StoredFile(number, ++lastGeneration, fdt, defined, bucketsOf(true), accesses);
        buckets += StoredFile.bucketsFor(fdt);
        enter(file, false);
        return file;
    }

    /** Puts a staged file in service, in place of the one with its number. */
    public void install(StoredFile staged) {
        references = null;
        StoredFile replaced = files.put(staged.number(), staged);
        if (replaced != null) {
            discard(replaced);
        }
        enter(staged, true);
    }

    /** Gives a file a layout that {@linkplain LayoutChange#keepsRecords keeps its records}, and returns the file under that. */
    public StoredFile redefine(StoredFile file, Fdt fdt) {
        StoredFile changed = file.under(fdt, bucketsOf(true));
        buckets += StoredFile.bucketsFor(fdt) - StoredFile.bucketsFor(file.fdt());
        files.put(file.number(), changed);
        references = null;
        enter(changed, true);
        return changed;
    }

    public void delete(StoredFile file) {
        files.remove(file.number());
        references = null;
        discard(file);
    }

    public void discard(StoredFile file) {
        file.drop();
        buckets -= StoredFile.bucketsFor(file.fdt());
        catalogue.delete(intKey(file.generation));
    }

    /** @throws NoticeException if the pages of a file are damaged. Call it before reading or dropping the file as a whole */
    public void checkPages(StoredFile file) {
        environment.check(file.bucketNames());
    }

    /** Empty if the item was never set. It is the same array until it is set again. */
    public byte[] get(Item item) {
        return items.getOrDefault(item, StoredValues.NULL);
    }

    public void set(Item item, byte[] value) {
        state.put(item.key(), value);
        items.put(item, value);
    }

    public SavedImages images() {
        return images;
    }

    /**
     * Reads files as of the last checkpoint.
     *
     * @param committed whether to leave out what the transactions that were open then had done
     */
    public Snapshot snapshot(List<StoredFile> chosen, boolean committed) {
        environment.check(
                chosen.stream().flatMap(file -> file.bucketNames().stream()).toList());
        Snapshot snapshot = new Snapshot(
                chosen,
                environment.beginReading(),
                Optional.of(images).filter(any -> committed),
                bytesOnDisk(),
                snapshots::remove);
        snapshots.add(snapshot);
        return snapshot;
    }

    public boolean hasSnapshotOf(StoredFile file) {
        return snapshots.stream().anyMatch(snapshot -> snapshot.covers(file));
    }

    /** The size that the store had when its oldest snapshot was taken. Until that is closed, no freed page is used again. */
    public OptionalLong bytesAtOldestSnapshot() {
        return snapshots.stream().mapToLong(snapshot -> snapshot.storeBytes).min();
    }

    public Checkpoint lastCheckpoint() {
        return Checkpoint.decode(requireNonNull(state.get(CHECKPOINT_KEY)));
    }

    /**
     * Makes everything durable, together with what a restart needs.
     *
     * @throws IOException after which it can only be closed
     */
    public void commit(Checkpoint checkpoint) throws IOException {
        files.values().stream().filter(file -> file.countersChanged).forEach(file -> enter(file, true));
        state.put(CHECKPOINT_KEY, checkpoint.encode());
        environment.commit();
    }

    /** The size of the store, as of the last commit. */
    public long bytesOnDisk() {
        return environment.bytesOnDisk();
    }

    /** Gives the free pages of the last commit back to the disk. Afterwards the store can only be closed. */
    public void compact() throws IOException {
        environment.compact();
    }

    /** Drops whatever came after the last commit. */
    @Override
    public void close() {
        List.copyOf(snapshots).forEach(Snapshot::close);
        environment.close();
    }
}
