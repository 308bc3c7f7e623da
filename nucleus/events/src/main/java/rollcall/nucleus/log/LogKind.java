package rollcall.nucleus.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The series of logs, each in a directory of its own and numbered from 1. */
public enum LogKind {
    /** {@code RCPL}. */
    PROTECTION("plog", 0x5243504C),
    /** {@code RCCL}. */
    COMMAND("clog", 0x5243434C),
    /** {@code RCAP}: audit records that wait for their server. */
    AUDIT("pool", 0x52434150),
    /** {@code RCTL}: the changes that the Audit Server logs for ADARPE. */
    TRANSACTION("tlog", 0x5243544C),
    /** {@code RCAR}: the records of one file in a vault. It is no series. */
    ARCHIVE("arc", 0x52434152);

    private final String suffix;
    final int magic;

    LogKind(String suffix, int magic) {
        this.suffix = suffix;
        this.magic = magic;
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
        return numbersIn(Files.createDirectories(directory(database)));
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

    public void deleteOld(Path database, int current, LogPolicy policy) throws IOException {
        int number = current - policy.kept();
        while (number > 0 && Files.deleteIfExists(path(database, number))) {
            number--;
        }
    }
}
