package rollcall.testing.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rollcall.storage.files.Disk;
import rollcall.storage.files.DiskFile;

/**
 * A disk whose power a test can cut. Every write goes to real files at once, so the code under test reads them as usual. The disk also
 * remembers what has been synced, and {@link #restorePower()} changes the files to one of the states that a power cut could leave:
 *
 * <ul>
 *   <li>A file keeps its synced content and the first part of its later writes, which may end in the middle of one. The rest is
 *       missing, reads as zeros or noise, or is there with holes.
 *   <li>Each creation, renaming and deletion since the last sync of its directory is kept or lost by itself.
 * </ul>
 *
 * <p>A seed decides every choice. Whatever is written without this disk counts as synced. A commit of LMDB is one operation. Thread-safe.
 */
public final class SimulatedDisk implements Disk {
    private static final long NEVER = Long.MAX_VALUE;

    private final Random random;
    private final Names names = new Names();
    private final Set<String> sites = new HashSet<>();
    private final Set<Path> written = new HashSet<>();
    private String leftOut = "";
    private long operations;
    private long cutAt = NEVER;
    private long failAt = NEVER;

    /** Counts the restorations, so that a file that was opened before one stays dead. */
    private int boot;

    public SimulatedDisk(long seed) {
        // Neighbouring seeds would give a plain Random the same first choices.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** From now on every operation fails, and changes nothing. */
    public synchronized void cutPower() {
        cutPowerAfter(0);
    }

    /** Lets so many more operations succeed, and then cuts the power. */
    public synchronized void cutPowerAfter(long count) {
        cutAt = Math.min(cutAt, operations + count);
    }

    /** Lets so many more operations succeed, and fails the next one only, as a full disk would. A failed append writes a part. */
    public synchronized void failOnceAfter(long count) {
        failAt = operations + count;
    }

    /** Whether operations fail because the power is cut. */
    public synchronized boolean isCut() {
        return operations >= cutAt;
    }

    /** Loses and tears what was not synced, and lets operations succeed again. */
    public synchronized void restorePower() throws IOException {
        names.crash(random);
        cutAt = NEVER;
        failAt = NEVER;
        boot++;
    }

    private void beginOperation() throws IOException {
        if (operations >= cutAt) {
            throw new IOException("the power is cut");
        } else if (operations++ == failAt) {
            throw new IOException("No space left on device");
        }
    }

    /** Gives all paths to one file the same spelling. */
    private static Path canonical(Path file) throws IOException {
        return Disk.directoryOf(file).toRealPath().resolve(file.getFileName());
    }

    @Override
    public synchronized DiskFile open(Path file) throws IOException {
        beginOperation();
        Path path = canonical(file);
        Optional<Content> existing = names.contentOf(path);
        DiskFile real = Disk.local().open(path);
        written.add(path);
        Content content = existing.orElseGet(() -> new Content(new byte[0]));
        if (existing.isEmpty()) {
            names.change(Map.of(path, Optional.of(content)));
        }
        return new SimulatedFile(real, content, boot);
    }

    @Override
    public synchronized void rename(Path from, Path to) throws IOException {
        beginOperation();
        Optional<Content> moved = names.contentOf(canonical(from));
        names.track(canonical(to));
        Disk.local().rename(from, to);
        written.add(canonical(to));
        names.change(Map.of(canonical(from), Optional.empty(), canonical(to), moved));
    }

    @Override
    public synchronized void link(Path link, Path existing) throws IOException {
        beginOperation();
        Optional<Content> shared = names.contentOf(canonical(existing));
        names.track(canonical(link));
        Disk.local().link(link, existing);
        names.change(Map.of(canonical(link), shared));
    }

    @Override
    public synchronized boolean delete(Path file) throws IOException {
        beginOperation();
        if (!Files.exists(file)) {
            return false;
        }
        names.track(canonical(file));
        Disk.local().delete(file);
        names.change(Map.of(canonical(file), Optional.empty()));
        return true;
    }

    @Override
    public synchronized void createDirectory(Path directory, FileAttribute<?>... attributes) throws IOException {
        beginOperation();
        if (!Files.isDirectory(directory)) {
            Disk.local().createDirectory(directory, attributes);
            names.addDirectory(directory.toRealPath());
            written.add(canonical(directory));
        }
    }

    @Override
    public synchronized void syncDirectory(Path directory) throws IOException {
        beginOperation();
        if (!isLeftOut("directory")) {
            names.sync(directory.toRealPath());
        }
    }

    @Override
    public synchronized void commitInPlace(Path file, Runnable commit) throws IOException {
        beginOperation();
        if (!isLeftOut("commit")) {
            commit.run();
            return;
        }
        Content content = names.contentOf(canonical(file)).orElseThrow();
        commit.run();
        content.overwrite(Files.readAllBytes(file), true);
    }

    /** From now on, the syncs that come from one place in the code do nothing. A good test must notice that. */
    public synchronized void leaveOutSyncsAt(String site) {
        leftOut = site;
    }

    /** The places in the code that have synced. */
    public synchronized Set<String> syncSites() {
        return new TreeSet<>(sites);
    }

    /** Whether a file or directory has been written through this disk. Any other would survive here, but not in a real power cut. */
    public synchronized boolean hasWritten(Path path) throws IOException {
        return written.contains(canonical(path));
    }

    public synchronized long operations() {
        return operations;
    }

    /** A place is the method that asks for the sync, with the first caller of that outside {@code storage/files}. */
    private boolean isLeftOut(String kind) {
        List<String> callers = StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> frame.getClassName().startsWith("rollcall.")
                                && !frame.getClassName().startsWith("rollcall.testing.disk."))
                        .map(frame -> frame.getClassName() + "." + frame.getMethodName())
                        .limit(12)
                        .toList());
        String site = kind + " "
                + Stream.concat(
                                callers.stream().limit(1),
                                callers.stream()
                                        .filter(caller -> !caller.startsWith("rollcall.storage.files."))
                                        .limit(1))
                        .distinct()
                        .map(caller -> caller.replaceFirst("^[a-z.]+", "").replaceAll("lambda\\$|\\$[0-9]+", ""))
                        .collect(Collectors.joining(" from "));
        sites.add(site);
        return site.equals(leftOut);
    }

    private final class SimulatedFile implements DiskFile {
        private final DiskFile real;
        private final Content content;
        private final int openedIn;
        private boolean closed;

        SimulatedFile(DiskFile real, Content content, int openedIn) {
            this.real = real;
            this.content = content;
            this.openedIn = openedIn;
        }

        private void beginFileOperation() throws IOException {
            if (closed || openedIn != boot) {
                throw new IOException(closed ? "the file is closed" : "the file was opened before the power cut");
            }
            beginOperation();
        }

        @Override
        public long size() throws IOException {
            return real.size();
        }

        @Override
        public void append(byte[] bytes, int offset, int length) throws IOException {
            synchronized (SimulatedDisk.this) {
                if (operations == failAt && operations < cutAt && openedIn == boot) {
                    write(bytes, offset, random.nextInt(length + 1));
                }
                beginFileOperation();
                write(bytes, offset, length);
            }
        }

        @Override
        public void overwrite(byte[] bytes) throws IOException {
            synchronized (SimulatedDisk.this) {
                beginFileOperation();
                real.overwrite(bytes);
                content.overwrite(bytes.clone(), false);
            }
        }

        private void write(byte[] bytes, int offset, int length) throws IOException {
            real.append(bytes, offset, length);
            content.append(Arrays.copyOfRange(bytes, offset, offset + length));
        }

        @Override
        public void truncate(long length) throws IOException {
            synchronized (SimulatedDisk.this) {
                beginFileOperation();
                if (length < real.size()) {
                    real.truncate(length);
                    content.truncate(Math.toIntExact(length));
                }
            }
        }

        @Override
        public void sync() throws IOException {
            synchronized (SimulatedDisk.this) {
                beginFileOperation();
                if (!isLeftOut("file")) {
                    content.sync();
                }
            }
        }

        @Override
        public void close() throws IOException {
            synchronized (SimulatedDisk.this) {
                closed = true;
                real.close();
            }
        }
    }
}
