package rollcall.smarts.job;

import static rollcall.smarts.job.JobMessages.IEF285I;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.Notice;
import rollcall.smarts.jcl.Dd;
import rollcall.smarts.setup.ScratchSystem;
import rollcall.storage.files.Disk;
import rollcall.svc.batch.DataSet;
import rollcall.svc.server.ExclusiveLock;
import rollcall.svc.server.SystemDirectory;

/** The data sets of one job. A name is a file in {@code data/}, and a library a directory there. For one thread. */
final class DataSets {
    private static final Duration LOCK_PAUSE = Duration.ofMillis(5);

    private final SystemDirectory system;
    private final Path work;
    private final Consumer<Notice> messages;
    /** Those that the job has created, and that go at its end unless a step keeps them. */
    private final Map<String, Path> unkept = new LinkedHashMap<>();

    private final Map<String, DataSet.Records> attributes = new HashMap<>();
    private int scratchFiles;

    DataSets(SystemDirectory system, Path work, Consumer<Notice> messages) {
        this.system = system;
        this.work = work;
        this.messages = messages;
    }

    /** The entry of a directory that has this name, if need be in another case. */
    static Path entry(Path directory, String name) throws IOException {
        Path exact = directory.resolve(name);
        if (Files.exists(exact, LinkOption.NOFOLLOW_LINKS) || !Files.isDirectory(directory)) {
            return exact;
        }
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.filter(path -> path.getFileName().toString().equalsIgnoreCase(name))
                    .sorted()
                    .findFirst()
                    .orElse(exact);
        }
    }

    private Path placeOf(Dd.Named dd) throws IOException {
        return inside(
                dd,
                entry(
                        dd.isTemporary()
                                ? Files.createDirectories(work)
                                : system.disk().createDirectories(system.data()),
                        dd.dataSet()));
    }

    Path fileOf(Dd.Named dd) throws IOException {
        return dd.member().isEmpty() ? placeOf(dd) : inside(dd, entry(placeOf(dd), dd.member()));
    }

    private Path inside(Dd.Named dd, Path path) throws IOException {
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)
                && !dd.isTemporary()
                && !(Files.exists(path)
                        && path.toRealPath().startsWith(system.root().toRealPath()))) {
            throw new InputException(
                    dd.where(), dd.dataSet() + " is a link that leads out of the system's directory, or nowhere");
        }
        return path;
    }

    boolean exists(Dd.Named dd) throws IOException {
        return Files.exists(placeOf(dd));
    }

    /** Creates it if need be. */
    void allocate(Dd.Named dd) throws IOException {
        Path place = placeOf(dd);
        if (!Files.exists(place)) {
            if (dd.library()) {
                system.disk().createDirectory(place);
            } else {
                system.disk().open(place).close();
            }
            unkept.put(dd.dataSet(), place);
            attributes.remove(dd.dataSet());
        }
        if (!dd.member().isEmpty() && !Files.isDirectory(place)) {
            throw new InputException(
                    dd.where(), dd.dataSet() + " is a file and no library, so it has no member " + dd.member());
        }
        fileOf(dd);
        if (!dd.records().format().isEmpty()) {
            attributes.put(dd.dataSet(), dd.records());
        }
    }

    /** As the last statement of this job has given them. */
    DataSet.Records recordsOf(Dd.Named dd) {
        return attributes.getOrDefault(dd.dataSet(), DataSet.Records.UNKNOWN);
    }

    void dispose(Dd.Named dd, boolean abended) throws IOException {
        Optional<Dd.End> given = abended ? dd.abnormal().or(dd::normal).filter(end -> end != Dd.End.PASS) : dd.normal();
        boolean isNew = unkept.containsKey(dd.dataSet());
        Dd.End end = given.orElse(
                !isNew
                        ? Dd.End.KEEP
                        : dd.status() == Dd.Status.OLD || dd.status() == Dd.Status.SHR ? Dd.End.PASS : Dd.End.DELETE);
        if (end == Dd.End.DELETE) {
            unkept.remove(dd.dataSet());
            delete(placeOf(dd));
        } else if (dd.isTemporary()) {
            end = Dd.End.PASS;
        } else if (end != Dd.End.PASS) {
            unkept.remove(dd.dataSet());
        }
        if (!dd.isTemporary() && (isNew || end == Dd.End.DELETE)) {
            system.disk().syncDirectory(system.data());
        }
        report(dd.dataSet(), end);
    }

    private void report(String name, Dd.End end) {
        messages.accept(IEF285I.with(
                "%-44s".formatted(name),
                switch (end) {
                    case DELETE -> "DELETED";
                    case KEEP -> "KEPT";
                    case PASS -> "PASSED";
                    case CATLG -> "CATALOGED";
                    case UNCATLG -> "UNCATALOGED";
                }));
    }

    /** Returns when a file that has been written in place is on disk, with its name. */
    void sync(Path file) throws IOException {
        if (!file.startsWith(work) && Files.isRegularFile(file) && Files.isWritable(file)) {
            system.disk().syncFile(file);
            system.disk().syncDirectory(Disk.directoryOf(file));
        }
    }

    /** Waits until no other job is adding to a data set. While the system is down, jobs run in processes that know nothing of each other. */
    ExclusiveLock lockForAppending() throws IOException {
        Path file = Files.createDirectories(system.run()).resolve("append.lock");
        while (true) {
            Optional<ExclusiveLock> lock = ExclusiveLock.tryLock(file);
            if (lock.isPresent()) {
                return lock.get();
            }

            LockSupport.parkNanos(LOCK_PAUSE.toNanos());
        }
    }

    /** A file that goes at the job's end. */
    Path scratch() throws IOException {
        return Files.createFile(Files.createDirectories(work).resolve("scratch-" + ++scratchFiles));
    }

    void endJob() throws IOException {
        for (Map.Entry<String, Path> passed : unkept.entrySet()) {
            delete(passed.getValue());
            if (!passed.getValue().startsWith(work)) {
                system.disk().syncDirectory(system.data());
            }
            report(passed.getKey(), Dd.End.DELETE);
        }
        delete(work);
    }

    private void delete(Path place) throws IOException {
        if (Files.isDirectory(place, LinkOption.NOFOLLOW_LINKS)) {
            ScratchSystem.deleteTree(place);
        } else {
            system.disk().delete(place);
        }
    }
}
