package rollcall.products.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.record.WholeRecords;
import rollcall.storage.files.Disk;
import rollcall.storage.files.LogWriter;
import rollcall.svc.router.ResponseCode;

/** Appends to the archives of one activity. Opening it cuts off what the activity's file does not count. For one thread. */
final class VaultWriter implements AutoCloseable {
    private final Disk disk;
    private final Path directory;
    private final Instant started;
    private final Optional<LocalDate> expires;
    private final Function<FileAddress, WholeRecords> layouts;
    private final SortedMap<String, Manifest.Extent> extents;
    private final Map<String, LogWriter> files = new HashMap<>();
    private final Map<String, WholeRecords> written = new HashMap<>();
    /** So that a record that belongs to two objects is kept once. */
    private final Map<FileAddress, RoaringBitmap> copied = new HashMap<>();

    VaultWriter(
            Disk disk,
            Path directory,
            Activity activity,
            Optional<LocalDate> expires,
            Function<FileAddress, WholeRecords> layouts)
            throws IOException {
        this.disk = disk;
        this.directory = directory;
        this.expires = expires;
        this.layouts = layouts;
        started = activity.submitted();
        extents = new TreeMap<>(activity.progress().archives());
        for (Map.Entry<String, Manifest.Extent> extent : extents.entrySet()) {
            Archive archive = new Archive(Archive.fileOf(directory, extent.getKey()), extent.getValue());
            Archive.Header header = archive.header();
            written.put(extent.getKey(), header.layout());
            // Whatever lies behind the extent may be torn, and would look like damage.
            if (archive.file().toFile().length() > extent.getValue().bytes()) {
                LogWriter.resume(disk, archive.file(), extent.getValue().bytes())
                        .close();
            }
            archive.read(entry -> copiedOf(header.source()).add((int) entry.isn()));
        }
    }

    private RoaringBitmap copiedOf(FileAddress file) {
        return copied.computeIfAbsent(file, any -> new RoaringBitmap());
    }

    boolean has(BusinessObject.Kept record) {
        return copiedOf(record.from()).contains((int) record.isn());
    }

    void add(long object, BusinessObject.Kept record) throws IOException {
        Manifest.Extent extent = extents.getOrDefault(record.source(), new Manifest.Extent(0, 0));
        LogWriter file = files.get(record.source());
        if (file == null) {
            WholeRecords layout = layouts.apply(record.from());
            if (!written.getOrDefault(record.source(), layout)
                    .fdt()
                    .toString()
                    .equals(layout.fdt().toString())) {
                throw new CallFailure(
                        ResponseCode.ARCHIVING.code(),
                        4,
                        "from " + record.from()
                                + ": its layout has changed since the activity began; cancel it, and run the action again");
            }
            Path path = Archive.fileOf(directory, record.source());
            file = extent.bytes() == 0
                    ? LogWriter.create(disk, path, LogKind.ARCHIVE.header())
                    : LogWriter.resume(disk, path, extent.bytes());
            files.put(record.source(), file);
            if (extent.bytes() == 0) {
                file.append(new Archive.Header(record.from(), layout).encode());
                syncDirectories();
            }
        }
        file.append(new Archive.Entry(object, record.isn(), record.tags(), record.image()).encode());
        extents.put(record.source(), new Manifest.Extent(extent.records() + 1, file.end()));
        copiedOf(record.from()).add((int) record.isn());
    }

    /** Syncs the directories from the vault down. An attempt that was killed may have created them without doing so. */
    private void syncDirectories() throws IOException {
        Path parent = directory.toAbsolutePath();
        for (int level = 0; level < 5 && parent.getParent() != null; level++) {
            parent = parent.getParent();
            disk.syncDirectory(parent);
        }
    }

    /** Returns the extents when all of them are on disk. */
    SortedMap<String, Manifest.Extent> sync() throws IOException {
        for (LogWriter file : files.values()) {
            file.sync();
        }
        return new TreeMap<>(extents);
    }

    /** Makes the vault itself say what it has, as the activity's file does. */
    void publish(Activity.Progress progress, boolean finished) throws IOException {
        if (!progress.archives().isEmpty()) {
            new Manifest(directory, started, expires, finished, progress.archives()).write(disk);
        }
    }

    @Override
    public void close() throws IOException {
        for (LogWriter file : files.values()) {
            file.close();
        }
    }
}
