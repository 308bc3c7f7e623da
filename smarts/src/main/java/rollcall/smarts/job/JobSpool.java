package rollcall.smarts.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.operator.message.Notice;
import rollcall.svc.server.SystemDirectory;

/** The directory of one job in {@code spool/}: its log, its JCL, its messages and its SYSOUT. Thread-safe. */
public final class JobSpool {
    static final String LOG = "JESMSGLG";
    static final String JCL = "JESJCL";
    static final String MESSAGES = "JESYSMSG";
    /** The names of the others, in the order in which they began. */
    private static final String INDEX = ".index";

    private static final int MAX_NUMBER = 99_999;

    private final Path directory;

    public JobSpool(SystemDirectory system, String id) {
        directory = system.spool().resolve(id);
    }

    /** Takes the number behind the highest, or else any that is free. */
    static JobSpool create(SystemDirectory system) throws IOException {
        int highest;
        try (Stream<Path> jobs = Files.list(Files.createDirectories(system.spool()))) {
            highest = jobs.map(job -> job.getFileName().toString())
                    .filter(name -> name.matches("JOB[0-9]{5}"))
                    .mapToInt(name -> Integer.parseInt(name.substring(3)))
                    .max()
                    .orElse(0);
        }
        for (int tried = 0; tried < MAX_NUMBER; tried++) {
            JobSpool spool = new JobSpool(system, "JOB%05d".formatted((highest + tried) % MAX_NUMBER + 1));
            try {
                Files.createDirectory(spool.directory);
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

    /** For what goes at the job's end. */
    Path workDirectory() {
        return directory.resolve(".work");
    }

    /** Creates it if need be. */
    synchronized Path file(String name) throws IOException {
        Path file = directory.resolve(name);
        if (!Files.exists(file)) {
            Files.createFile(file);
            Files.writeString(
                    directory.resolve(INDEX), name + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
        return file;
    }

    synchronized void append(String name, List<String> lines) throws IOException {
        Files.write(file(name), lines, StandardOpenOption.APPEND);
    }

    /** Hands over all but the JCL, each file under a heading and up to so many lines. */
    public void show(int mostLines, Consumer<String> lines) throws IOException {
        for (String name : Files.readAllLines(directory.resolve(INDEX))) {
            Path file = directory.resolve(name);
            if (!name.equals(JCL) && Files.exists(file) && Files.size(file) > 0) {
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
