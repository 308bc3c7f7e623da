package rollcall.smarts.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rollcall.operator.access.FileId;
import rollcall.operator.access.Identity;
import rollcall.operator.message.Notice;
import rollcall.smarts.setup.ScratchSystem;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.Disk;
import rollcall.storage.files.DiskFile;
import rollcall.storage.files.FormatHeader;
import rollcall.svc.server.SystemDirectory;

/** The directory of one job in {@code spool/}: its log, its JCL, its messages and its SYSOUT. Thread-safe. */
public final class JobSpool {
    static final String LOG = "JESMSGLG";
    static final String JCL = "JESJCL";
    static final String MESSAGES = "JESYSMSG";
    /** The names of the others, in the order in which they began. */
    private static final String INDEX = ".index";

    /** The format, and the job's name, owner and result, a line each. */
    private static final String STATUS = ".status";

    /** The serial of the owner. A job of an earlier release has none, and neither has a user of that time. */
    private static final String OWNER = ".owner";

    /** The files that the job has read, a line each. It is written at the end of the job. */
    private static final String FILES = ".files";

    private static final FormatHeader FORMAT = new FormatHeader("format ", 1);
    private static final int MAX_NUMBER = 99_999;

    private final Disk disk;
    private final Path directory;

    public JobSpool(SystemDirectory system, String id) {
        disk = system.disk();
        directory = system.spool().resolve(id);
    }

    /** The ids of the jobs, the highest first. */
    static List<String> ids(SystemDirectory system) throws IOException {
        try (Stream<Path> jobs = Files.list(system.disk().createDirectories(system.spool()))) {
            return jobs.map(job -> job.getFileName().toString())
                    .filter(JobSpool::isId)
                    .sorted(Comparator.reverseOrder())
                    .toList();
        }
    }

    static boolean isId(String text) {
        return text.matches("JOB[0-9]{5}");
    }

    /** Takes the number behind the highest, or else any that is free. */
    static JobSpool create(SystemDirectory system) throws IOException {
        int highest = ids(system).stream()
                .findFirst()
                .map(id -> Integer.valueOf(id.substring(3)))
                .orElse(0);
        for (int tried = 0; tried < MAX_NUMBER; tried++) {
            JobSpool spool = new JobSpool(system, "JOB%05d".formatted((highest + tried) % MAX_NUMBER + 1));
            try {
                // Unlike the disk, this fails if the directory is there.
                Files.createDirectory(spool.directory);
                system.disk().syncDirectory(system.spool());
                for (String name : List.of(LOG, JCL, MESSAGES)) {
                    spool.file(name);
                }
                return spool;
            } catch (FileAlreadyExistsException e) {
                // Another submitter has it.
            }
        }
        throw new IOException("spool/ has " + MAX_NUMBER + " jobs; delete some");
    }

    public String id() {
        return directory.getFileName().toString();
    }

    Disk disk() {
        return disk;
    }

    /** For what goes at the job's end. */
    Path workDirectory() {
        return directory.resolve(".work");
    }

    /** Creates it if need be. */
    synchronized Path file(String name) throws IOException {
        Path file = directory.resolve(name);
        if (!Files.exists(file)) {
            disk.open(file).close();
            add(directory.resolve(INDEX), List.of(name));
        }
        return file;
    }

    synchronized void append(String name, List<String> lines) throws IOException {
        add(file(name), lines);
    }

    private void add(Path file, List<String> lines) throws IOException {
        byte[] bytes =
                lines.stream().map(line -> line + "\n").collect(joining()).getBytes(UTF_8);
        try (DiskFile end = disk.open(file)) {
            end.append(bytes, 0, bytes.length);
        }
    }

    /** Returns when the contents of all the output are on disk. */
    synchronized void sync() throws IOException {
        for (Path file : Stream.concat(Stream.of(directory.resolve(INDEX)), files().stream())
                .toList()) {
            disk.syncFile(file);
        }
    }

    synchronized void record(String name, Identity owner, String result) throws IOException {
        if (!owner.serial().equals(ownerSerial())) {
            AtomicFile.replace(disk, directory.resolve(OWNER), owner.serial().getBytes(UTF_8));
        }
        String lines = String.join("\n", FORMAT.toLine(), name, owner.user(), result) + "\n";
        AtomicFile.replace(disk, directory.resolve(STATUS), lines.getBytes(UTF_8));
    }

    private String ownerSerial() throws IOException {
        return Files.exists(directory.resolve(OWNER)) ? Files.readString(directory.resolve(OWNER)) : "";
    }

    /** Keeps the files that the job has read. */
    void recordRead(Set<FileId> files) throws IOException {
        AtomicFile.replace(
                disk,
                directory.resolve(FILES),
                files.stream()
                        .sorted()
                        .map(file -> file + "\n")
                        .collect(Collectors.joining())
                        .getBytes(UTF_8));
    }

    /** The files whose values the output of a job that has ended may have. */
    Set<FileId> filesRead() throws IOException {
        return Files.exists(directory.resolve(FILES))
                ? Files.readAllLines(directory.resolve(FILES)).stream()
                        .map(FileId::parse)
                        .collect(Collectors.toSet())
                : Set.of(FileId.UNKNOWN);
    }

    /** As of a job that is not running. One without a result has gone down with its process. */
    Optional<JobStatus> status() {
        try {
            String serial = ownerSerial();
            return Optional.of(Files.readAllLines(directory.resolve(STATUS)))
                    .filter(lines -> lines.size() == 4 && lines.get(0).equals(FORMAT.toLine()))
                    .map(lines -> new JobStatus(
                            id(),
                            lines.get(1),
                            lines.get(2),
                            serial,
                            JobStatus.Phase.OUTPUT,
                            lines.get(3).isEmpty() ? "SYS FAIL" : lines.get(3)));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** In the order in which they began. A power cut may have torn the index of a job that had not ended. */
    public List<Path> files() throws IOException {
        Path index = directory.resolve(INDEX);
        if (Files.isDirectory(directory) && !Files.exists(index)) {
            return List.of();
        }
        List<String> present = SystemDirectory.namesIn(directory, ".+");
        return new String(Files.readAllBytes(index), UTF_8)
                .lines()
                .filter(present::contains)
                .map(directory::resolve)
                .toList();
    }

    public void purge() throws IOException {
        ScratchSystem.deleteTree(directory);
        disk.syncDirectory(Disk.directoryOf(directory));
    }

    /** Hands over all but the JCL, each file under a heading and up to so many lines. */
    public void show(int mostLines, Consumer<String> lines) throws IOException {
        for (Path file : files()) {
            String name = String.valueOf(file.getFileName());
            if (!name.equals(JCL) && Files.size(file) > 0) {
                lines.accept("--- " + name);
                try (InputStream in = Files.newInputStream(file)) {
                    List<String> first = new String(in.readNBytes(256 * mostLines), UTF_8)
                            .lines()
                            .limit(mostLines + 1L)
                            .toList();
                    first.stream()
                            .limit(mostLines)
                            .map(line -> Notice.withoutControls(line.replace('\t', ' ')))
                            .forEach(lines);
                    if (first.size() > mostLines || in.read() >= 0) {
                        lines.accept("... the rest is in spool/" + id() + "/" + name);
                    }
                }
            }
        }
    }
}
