package rollcall.products.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Value;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.Disk;
import rollcall.storage.files.FormatHeader;

/**
 * What one activity has put into a vault. Whatever an archive has beyond its extent does not count.
 *
 * @param archives by the name of their source
 */
record Manifest(
        Path directory,
        Instant started,
        Optional<LocalDate> expires,
        boolean finished,
        SortedMap<String, Extent> archives) {
    static final String NAME = "MANIFEST";

    private static final FormatHeader FORMAT = new FormatHeader("format ", 1);

    record Extent(long records, long bytes) {}

    String name() {
        return String.valueOf(directory.getFileName());
    }

    /** Group, plan and action. */
    String origin() {
        return directory
                .subpath(directory.getNameCount() - 4, directory.getNameCount() - 1)
                .toString();
    }

    void write(Disk disk) throws IOException {
        StringBuilder text = new StringBuilder(FORMAT.toLine() + "\nstarted " + started + "\nexpires "
                + expires.map(LocalDate::toString).orElse("never") + "\nfinished " + finished + "\n");
        archives.forEach((source, extent) -> text.append("archive ")
                .append(source)
                .append(' ')
                .append(extent.records)
                .append(' ')
                .append(extent.bytes)
                .append('\n'));
        AtomicFile.replace(disk, directory.resolve(NAME), text.toString().getBytes(US_ASCII));
    }

    static Manifest read(Path directory) throws IOException {
        Path file = directory.resolve(NAME);
        List<String[]> lines = Files.readAllLines(file, ISO_8859_1).stream()
                .map(line -> line.split(" ", -1))
                .toList();
        try {
            if (!FORMAT.read(String.join(" ", lines.get(0)), file)) {
                throw damaged(file);
            }
            SortedMap<String, Extent> archives = new TreeMap<>();
            lines.stream()
                    .skip(4)
                    .forEach(words -> archives.put(
                            PlanDeck.longName(new Value.Word(words[1])),
                            new Extent(Long.parseLong(words[2]), Long.parseLong(words[3]))));
            return new Manifest(
                    directory,
                    Instant.parse(lines.get(1)[1]),
                    Optional.of(lines.get(2)[1])
                            .filter(date -> !date.equals("never"))
                            .map(LocalDate::parse),
                    lines.get(3)[1].equals("true"),
                    archives);
        } catch (IndexOutOfBoundsException | NumberFormatException | DateTimeException | BadValueException e) {
            throw damaged(file);
        }
    }

    private static InputException damaged(Path file) {
        return new InputException(Location.of(file.toString()), "it is damaged");
    }
}
