package rollcall.products.auditlog;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.log.LogKind;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.Disk;
import rollcall.storage.files.DiskFile;
import rollcall.storage.files.LogWriter;
import rollcall.svc.server.SystemDirectory;

/**
 * Writes the audit log, and beside it the log for ADARPE. Nothing counts before {@link #commit()}. After a failure it can only be
 * closed; opening it again goes back to the last commit. For one thread.
 */
public final class AuditLog implements AutoCloseable {
    /** A nucleus sends again only what its last few sessions have left. */
    private static final int SESSIONS_KEPT = 256;
    /** A segment ends after this time, so that a small log can expire too. */
    private static final Duration LONGEST_SEGMENT = Duration.ofDays(1);

    private final Disk disk;
    private final Path directory;
    private final Map<Long, Long> serials;
    private Head committed;
    private Link anchor;
    private Link last;
    private Segment segment;
    private SegmentIndex index = new SegmentIndex();
    private long bytes;
    private DiskFile file;
    private OutputStream out;
    private @Nullable LogWriter changes;

    /** The number of the log for ADARPE that is being written; 0 for none. */
    private int changeLogNumber;

    private AuditLog(Disk disk, Path directory, Head head) throws IOException {
        this.disk = disk;
        this.directory = directory;
        committed = head;
        anchor = head.anchor();
        last = head.last();
        serials = new LinkedHashMap<>(head.serials());
        segment = new Segment(directory, head.segment());
        bytes = head.bytes();
        changeLogNumber = head.changeLog();
        goBack();
        // HEAD must never name a file whose own name is not on disk.
        disk.syncDirectory(directory);
        file = disk.open(segment.file());
        out = file.newStream();
    }

    /** Where the server with this job name keeps its logs. */
    public static Path directoryOf(SystemDirectory system, String job) {
        return system.root().resolve("audit").resolve(job);
    }

    /** @throws InputException if it is shorter than its head says, or damaged */
    public static AuditLog open(Disk disk, Path directory) throws IOException {
        // Whoever can read the files needs no rights.
        Files.setPosixFilePermissions(disk.createDirectories(directory), PosixFilePermissions.fromString("rwx------"));
        if (!Head.existsIn(directory) && Segment.allIn(directory).isEmpty()) {
            Head.EMPTY.write(disk, directory);
        }
        return new AuditLog(disk, directory, Head.read(directory));
    }

    /** Cuts both logs back to what HEAD names. */
    private void goBack() throws IOException {
        Path changeLog = LogKind.TRANSACTION.path(directory, committed.changeLog());
        if (segment.file().toFile().length() < bytes || changeLog.toFile().length() < committed.changeBytes()) {
            throw new InputException(
                    Location.of((segment.file().toFile().length() < bytes ? segment.file() : changeLog).toString()),
                    "it is shorter than HEAD says; restore it, or move the directory away to begin a new log");
        }
        if (Segment.allIn(directory).stream()
                .anyMatch(later ->
                        later.first() > segment.first() && later.file().toFile().length() > 0)) {
            throw new InputException(
                    Location.of(directory.toString()),
                    "there are files behind the one that HEAD names; restore HEAD, or move the directory away");
        }
        putUncommittedAside();
        segment.read(0, bytes, (offset, line) -> {
            index.add(segment.parse(offset, line), offset);
            return true;
        });
        // A log that a switch had only begun would say that the log before it ends earlier than it will.
        Path begun = LogKind.TRANSACTION.path(directory, committed.changeLog() + 1);
        if (begun.toFile().length() <= ChangeLogPlace.START.inNextLog().offset()) {
            disk.delete(begun);
        }
        changes = committed.changeLog() == 0 ? null : LogWriter.resume(disk, changeLog, committed.changeBytes());
    }

    /** The entries after the last commit are kept in a file of their own, in case it is HEAD that has been tampered with. */
    private void putUncommittedAside() throws IOException {
        try (DiskFile current = disk.open(segment.file())) {
            if (current.size() > bytes) {
                try (InputStream in = Files.newInputStream(segment.file());
                        AtomicFile aside = new AtomicFile(disk, directory.resolve("uncommitted"))) {
                    in.skipNBytes(bytes);
                    in.transferTo(aside.stream());
                    aside.commit();
                }
                current.truncate(bytes);
                current.sync();
            }
        }
    }

    /** The end of the hash chain, as of the last commit. */
    public Link head() {
        return committed.last();
    }

    /** Returns false if the record with this serial has been taken before. */
    public boolean isNew(AuditRecord.Serial serial) {
        if (serials.getOrDefault(serial.session(), 0L) >= serial.number()) {
            return false;
        }
        serials.remove(serial.session());
        serials.put(serial.session(), serial.number());
        if (serials.size() > SESSIONS_KEPT) {
            serials.remove(serials.keySet().iterator().next());
        }
        return true;
    }

    public void append(AuditEntry entry) throws IOException {
        byte[] json = entry.numbered(last.number() + 1).toJson();
        last = last.next(json);
        byte[] line = last.seal(json);
        index.add(entry, bytes);
        out.write(line);
        out.write('\n');
        bytes += line.length + 1;
    }

    public void append(ChangeRecord record) throws IOException {
        if (changes == null) {
            changes = changeLogAfter(ChangeLogPlace.START);
        }
        changes.append(record.encode());
    }

    private LogWriter changeLogAfter(ChangeLogPlace end) throws IOException {
        LogWriter next = LogKind.TRANSACTION.create(disk, directory, end.log() + 1);
        changeLogNumber = end.log() + 1;
        next.append(end.encode());
        return next;
    }

    /** Returns when everything that has been appended is on disk. */
    public void commit() throws IOException {
        LogWriter changeLog = changes;
        Head next = new Head(
                anchor,
                last,
                segment.first(),
                bytes,
                changeLogNumber,
                changeLog == null ? 0 : changeLog.end(),
                new LinkedHashMap<>(serials));
        if (next.equals(committed)) {
            return;
        }
        out.flush();
        if (!last.equals(committed.last())) {
            file.sync();
        }
        if (changeLog != null) {
            changeLog.sync();
        }
        next.write(disk, directory);
        committed = next;
    }

    /** Begins the next file of each log that is full. */
    public void switchIfFull(long maxBytes, Instant now) throws IOException {
        if (bytes >= maxBytes
                || index.earliestSecond() < now.minus(LONGEST_SEGMENT).getEpochSecond()) {
            switchSegment();
        }
        if (changes != null && changes.end() >= maxBytes) {
            switchChangeLog();
        }
    }

    public void switchSegment() throws IOException {
        commit();
        if (bytes > 0) {
            AtomicFile.replace(disk, segment.indexFile(), index.toBytes());
            file.close();
            segment = new Segment(directory, last.number() + 1);
            file = disk.open(segment.file());
            file.truncate(0);
            out = file.newStream();
            index = new SegmentIndex();
            bytes = 0;
            commit();
        }
    }

    /** Begins the next log for ADARPE, and returns the finished one; empty if nothing has been logged for ADARPE. */
    public Optional<Path> switchChangeLog() throws IOException {
        commit();
        try (LogWriter full = changes) {
            if (full == null) {
                return Optional.empty();
            }
            ChangeLogPlace end = new ChangeLogPlace(changeLogNumber, full.end());
            changes = changeLogAfter(end);
            commit();
            return Optional.of(LogKind.TRANSACTION.path(directory, end.log()));
        }
    }

    /** Deletes the finished files that have nothing from this time on. The chain then begins behind them, and says so. */
    public void expire(Instant limit, Instant now) throws IOException {
        Link before = anchor;
        for (Segment old : committed.segmentsIn(directory)) {
            if (old.equals(segment) || !endsBefore(old, limit)) {
                break;
            }
            Optional<Link> end = ChainCheck.endOf(old, anchor);
            if (end.isEmpty()) {
                // What has been tampered with is evidence.
                break;
            }
            anchor = end.get();
        }
        if (!anchor.equals(before)) {
            append(AuditEntry.mark(AuditEntry.Mark.CONTROL, now, 0, 0, ChainCheck.EXPIRED + anchor));
            commit();
        }
        for (Segment old : Segment.allIn(directory).stream()
                .filter(found -> found.first() <= anchor.number())
                .toList()) {
            disk.delete(old.indexFile());
            disk.delete(old.file());
        }
        for (int number = committed.changeLog() - 1; number > 0; number--) {
            Path old = LogKind.TRANSACTION.path(directory, number);
            if (Files.exists(old) && Files.getLastModifiedTime(old).toInstant().isBefore(limit)) {
                append(AuditEntry.mark(
                        AuditEntry.Mark.CONTROL, now, 0, 0, old.getFileName() + ", a log for ADARPE, has expired"));
                commit();
                disk.delete(old);
            }
        }
    }

    private static boolean endsBefore(Segment old, Instant limit) throws IOException {
        try {
            return SegmentIndex.Stored.of(old, any -> {}).latestSecond() < limit.getEpochSecond();
        } catch (InputException e) {
            // What has been damaged is evidence.
            return false;
        }
    }

    /** Drops what was not committed. */
    @Override
    public void close() throws IOException {
        try {
            file.close();
        } finally {
            if (changes != null) {
                changes.close();
            }
        }
    }
}
