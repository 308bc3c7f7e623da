package rollcall.nucleus.log;

import static rollcall.storage.files.FileMessages.RCL0202;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import rollcall.operator.message.NoticeException;
import rollcall.storage.files.Disk;
import rollcall.storage.files.FormatHeader;
import rollcall.storage.files.LogReader;
import rollcall.storage.files.LogWriter;

/** The series of logs, each in a directory of its own and numbered from 1. */
public enum LogKind {
    PROTECTION("plog", "RCPL"),
    COMMAND("clog", "RCCL"),
    /** The audit records that wait for their server. */
    AUDIT("pool", "RCAP"),
    /** The changes that the Audit Server logs for ADARPE. */
    TRANSACTION("tlog", "RCTL"),
    /** The records of one file in a vault. Archives form no series. */
    ARCHIVE("arc", "RCAR");

    private final String suffix;
    private final String mark;

    LogKind(String suffix, String mark) {
        this.suffix = suffix;
        this.mark = mark;
    }

    public FormatHeader header() {
        return new FormatHeader(mark, 1);
    }

    /** Begins the log with this number. */
    public LogWriter create(Disk disk, Path database, int number) throws IOException {
        return LogWriter.create(disk, path(database, number), header(), isReadToItsEnd());
    }

    /** Continues the log with this number at an offset, and cuts off what follows. */
    public LogWriter resume(Disk disk, Path database, int number, long offset) throws IOException {
        return LogWriter.resume(disk, path(database, number), offset, isReadToItsEnd());
    }

    /**
     * Cuts off what a crash has left of the unsynced end of a log. Once a later log is begun, a hole there would count as damage.
     *
     * @return false if not even its header is left, so that the next log must take its place
     */
    public boolean finish(Disk disk, Path database, int number) throws IOException {
        try (LogWriter log =
                resume(disk, database, number, LogReader.replay(header(), path(database, number), 0, body -> {}))) {
            log.sync();
            return log.end() > 0;
        } catch (NoticeException e) {
            // Whoever reads the log tells of its damage.
            if (!e.notice().id().equals(RCL0202.id())) {
                throw e;
            }
            return true;
        }
    }

    /** Whether a restart has to find the end of the log. For the other kinds, a commit record elsewhere has it, or nothing depends on it. */
    private boolean isReadToItsEnd() {
        return this == PROTECTION || this == AUDIT;
    }

    public Path path(Path database, int number) {
        return pathIn(directory(database), number);
    }

    public Path directory(Path database) {
        return database.resolve(suffix);
    }

    public Path pathIn(Path directory, int number) {
        return directory.resolve("%08d.%s".formatted(number, suffix));
    }

    /** The numbers of the logs that are there, in order. */
    public List<Integer> numbers(Path database) throws IOException {
        return Files.exists(directory(database)) ? numbersIn(directory(database)) : List.of();
    }

    public List<Integer> numbersIn(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("[0-9]{8}\\." + suffix))
                    .map(name -> Integer.valueOf(name.substring(0, 8)))
                    .sorted()
                    .toList();
        }
    }

    public void deleteOld(Disk disk, Path database, int current, LogPolicy policy) throws IOException {
        int number = current - policy.kept();
        while (number > 0 && disk.delete(path(database, number))) {
            number--;
        }
    }
}
