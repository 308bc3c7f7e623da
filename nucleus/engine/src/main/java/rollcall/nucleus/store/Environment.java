package rollcall.nucleus.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.CopyFlags;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.DirectBufferProxy;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.EnvInfo;
import org.lmdbjava.LmdbException;
import org.lmdbjava.Txn;
import rollcall.storage.files.Disk;
import rollcall.storage.files.DiskFile;

/** The LMDB file of one database, with the write transaction that is always open. It knows nothing of what the buckets hold. */
final class Environment implements AutoCloseable {
    static final String FILE = "data.mdb";

    /** The most buckets that loads may bring a store to. Beyond them is room for one more file, which an E1 that empties a file needs. */
    static final int MAX_BUCKETS = 32_000;

    private static final int SPARE_BUCKETS = 4096;

    /** Has the size and time that the file had when a process that trusted its pages closed it. */
    private static final String STAMP = "checked";

    /** A smaller file is checked whatever its stamp says. */
    private static final long STAMPED_BYTES = 32 << 20;

    private final Disk disk;
    private final Path file;
    private final Env<DirectBuffer> env;
    private final long spareBytes;
    private final Bucket.Scratch scratch = new Bucket.Scratch();

    /** The buckets whose pages have been checked; null if that is all of them. */
    private @Nullable Set<String> checked;

    private boolean trusted;
    private Txn<DirectBuffer> transaction;
    private long bytesOnDisk;

    private Environment(Disk disk, Path file, Env<DirectBuffer> env, long spareBytes) {
        this.disk = disk;
        this.file = file;
        this.env = env;
        this.spareBytes = spareBytes;
        begin();
    }

    /** Writes a new file with its first commit. It gets its name only when it is whole, so a file that is not whole is damaged. */
    static void create(Disk disk, Path directory, Consumer<Environment> fill) throws IOException {
        Path draft = directory.resolve(FILE + ".new");
        disk.delete(draft);
        disk.open(draft).close();
        long bytes = 1 << 20;
        try (Environment created = new Environment(
                disk, draft, builder(bytes).open(draft.toFile(), EnvFlags.MDB_NOSUBDIR, EnvFlags.MDB_NOLOCK), bytes)) {
            fill.accept(created);
            created.commit();
        }
        disk.rename(draft, directory.resolve(FILE));
        disk.syncDirectory(directory);
    }

    /**
     * Checks the pages of the file, and opens it. A utility leaves those of a large file that is as it was closed to {@link #check}.
     *
     * @param spareBytes how much one transaction may add, besides a copy of every page
     */
    static Environment open(Disk disk, Path directory, Purpose purpose, long spareBytes) throws IOException {
        Path file = directory.resolve(FILE);
        boolean all = purpose != Purpose.UTILITY || Files.size(file) < STAMPED_BYTES || !isStamped(file);
        if (purpose != Purpose.GOING_BACK) {
            try (PageCheck pages = PageCheck.open(file, purpose == Purpose.SALVAGE)) {
                pages.check(name -> all || !Character.isDigit(name.charAt(0)));
            }
        }
        Environment opened = new Environment(
                disk,
                file,
                builder(2 * Files.size(file) + spareBytes).open(directory.toFile(), EnvFlags.MDB_NOTLS),
                spareBytes);
        UnpackedLibrary.delete();
        opened.checked = all ? null : new HashSet<>();
        opened.trusted = purpose != Purpose.SALVAGE && purpose != Purpose.GOING_BACK;
        return opened;
    }

    private static Env.Builder<DirectBuffer> builder(long mapBytes) {
        return Env.create(DirectBufferProxy.PROXY_DB)
                .setMapSize(wholeMebibytes(mapBytes))
                .setMaxDbs(MAX_BUCKETS + SPARE_BUCKETS);
    }

    private static long wholeMebibytes(long bytes) {
        return (bytes + (1 << 20) - 1) >> 20 << 20;
    }

    private static String stampOf(Path file) throws IOException {
        return Files.size(file) + " " + Files.getLastModifiedTime(file);
    }

    private static boolean isStamped(Path file) throws IOException {
        Path stamp = file.resolveSibling(STAMP);
        return Files.exists(stamp) && Files.readString(stamp, ISO_8859_1).equals(stampOf(file));
    }

    /** Checks the pages of buckets that are about to be read whole, unless that has been done. */
    void check(Collection<String> names) {
        if (checked != null && !checked.containsAll(names)) {
            try (PageCheck pages = PageCheck.open(file, false)) {
                pages.check(Set.copyOf(names)::contains);
                checked.addAll(names);
            } catch (IOException e) {
                trusted = false;
                throw Store.refusal(Disk.directoryOf(file), e);
            }
        }
    }

    /** The names of all buckets. */
    List<String> names() {
        List<String> names = new ArrayList<>();
        new Bucket(
                        env.openDbi(transaction, (byte[]) null, null, false),
                        Bucket.Kind.PLAIN,
                        () -> transaction,
                        scratch,
                        new Accesses.Tally())
                .forEach((name, tree) -> names.add(new String(name, US_ASCII)));
        return names;
    }

    /** Opens a bucket, which must exist unless it is to be created. */
    Bucket bucket(String name, Bucket.Kind kind, boolean create, Accesses.Tally tally) {
        List<DbiFlags> flags = new ArrayList<>(
                kind == Bucket.Kind.LIST ? List.of(DbiFlags.MDB_DUPSORT, DbiFlags.MDB_DUPFIXED) : List.of());
        if (create) {
            flags.add(DbiFlags.MDB_CREATE);
        }
        return new Bucket(
                env.openDbi(transaction, name.getBytes(US_ASCII), null, false, flags.toArray(DbiFlags[]::new)),
                kind,
                () -> transaction,
                scratch,
                tally);
    }

    /** A view of the last commit. No page is used again while it is open. */
    Txn<DirectBuffer> beginReading() {
        return env.txnRead();
    }

    /** @throws IOException after which the file can only be closed */
    void commit() throws IOException {
        try {
            disk.commitInPlace(file, transaction::commit);
            transaction.close();
            begin();
        } catch (LmdbException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }

    /** The map can move only between write transactions. A reader survives that, since it keeps no cursor open between two reads. */
    private void begin() {
        EnvInfo info = env.info();
        bytesOnDisk = (info.lastPageNumber + 1) * env.stat().pageSize;
        if (info.mapSize < 2 * bytesOnDisk + spareBytes / 2) {
            env.setMapSize(wholeMebibytes(2 * bytesOnDisk + spareBytes));
        }
        transaction = env.txnWrite();
    }

    /** The size of the file, as of the last commit. */
    long bytesOnDisk() {
        return bytesOnDisk;
    }

    /** Puts a copy of the last commit, without the free pages, in the place of the file. Afterwards this can only be closed. */
    void compact() throws IOException {
        Path directory = Disk.directoryOf(file);
        Path draft = directory.resolve(FILE + ".new");
        transaction.close();
        disk.open(draft).close();
        try {
            disk.commitInPlace(draft, () -> copyTo(draft));
        } catch (LmdbException | UncheckedIOException e) {
            disk.delete(draft);
            throw new IOException(draft + ": " + e.getMessage(), e);
        }
        disk.rename(draft, file);
        disk.syncDirectory(directory);
    }

    /** LMDB writes its copy into a directory, and does not sync it. */
    private void copyTo(Path draft) {
        Path work = draft.resolveSibling("compacting");
        try {
            Files.deleteIfExists(Files.createDirectories(work).resolve(FILE));
            try {
                env.copy(work.toFile(), CopyFlags.MDB_CP_COMPACT);
                Files.move(work.resolve(FILE), draft, StandardCopyOption.REPLACE_EXISTING);
            } finally {
                Files.deleteIfExists(work.resolve(FILE));
                Files.delete(work);
            }
            try (DiskFile copy = Disk.local().open(draft)) {
                copy.sync();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Drops whatever came after the last commit. */
    @Override
    public void close() {
        transaction.close();
        env.close();
        try {
            if (trusted && Files.size(file) >= STAMPED_BYTES) {
                Files.writeString(file.resolveSibling(STAMP), stampOf(file));
            } else if (!trusted) {
                Files.deleteIfExists(file.resolveSibling(STAMP));
            }
        } catch (IOException e) {
            // Without a stamp, the next utility checks every page.
        }
    }
}
