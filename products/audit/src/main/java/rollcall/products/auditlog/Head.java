package rollcall.products.auditlog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.Disk;
import rollcall.storage.files.FormatHeader;

/**
 * The file HEAD, whose replacement commits what has been written. Whatever lies behind the places that it names has not been
 * acknowledged, and will come again.
 *
 * @param anchor the last entry that has expired
 * @param segment the number of the first entry of the file that is being written
 * @param bytes the length of that file
 * @param changeLog the number of the log for ADARPE that is being written; 0 for none
 * @param serials by a nucleus's session, the number of its last record; the oldest first
 */
record Head(
        Link anchor, Link last, long segment, long bytes, int changeLog, long changeBytes, Map<Long, Long> serials) {
    static final FormatHeader FORMAT = new FormatHeader("format ", 1);
    static final Head EMPTY = new Head(Link.ORIGIN, Link.ORIGIN, 1, 0, 0, 0, Map.of());

    private static final String NAME = "HEAD";

    static boolean existsIn(Path directory) {
        return Files.exists(directory.resolve(NAME));
    }

    /** @throws InputException if it is missing or wrong */
    static Head read(Path directory) throws IOException {
        Path file = directory.resolve(NAME);
        if (!Files.exists(file)) {
            throw new InputException(
                    Location.of(directory.toString()),
                    Segment.allIn(directory).isEmpty() ? "there is no audit log" : "the audit log has lost its HEAD");
        }
        List<String[]> lines = Files.readAllLines(file, ISO_8859_1).stream()
                .map(line -> line.split(" ", -1))
                .toList();
        try {
            if (!FORMAT.read(String.join(" ", lines.get(0)), file)) {
                throw damaged(file);
            }
            Map<Long, Long> serials = new LinkedHashMap<>();
            lines.stream().skip(5).forEach(words -> serials.put(Long.valueOf(words[1]), Long.valueOf(words[2])));
            return new Head(
                    Link.parse(lines.get(1)[1]),
                    Link.parse(lines.get(2)[1]),
                    Long.parseLong(lines.get(3)[1]),
                    Long.parseLong(lines.get(3)[2]),
                    Integer.parseInt(lines.get(4)[1]),
                    Long.parseLong(lines.get(4)[2]),
                    serials);
        } catch (IndexOutOfBoundsException | NumberFormatException | BadValueException e) {
            throw damaged(file);
        }
    }

    private static InputException damaged(Path file) {
        return new InputException(Location.of(file.toString()), "it is damaged");
    }

    void write(Disk disk, Path directory) throws IOException {
        StringBuilder text = new StringBuilder(FORMAT.toLine() + "\nanchor " + anchor + "\nlast " + last + "\nsegment "
                + segment + " " + bytes + "\ntlog " + changeLog + " " + changeBytes + "\n");
        serials.forEach((session, number) -> text.append("session ")
                .append(session)
                .append(' ')
                .append(number)
                .append('\n'));
        AtomicFile.replace(disk, directory.resolve(NAME), text.toString().getBytes(US_ASCII));
    }

    /** The files that have its entries, in order. */
    List<Segment> segmentsIn(Path directory) throws IOException {
        return Segment.allIn(directory).stream()
                .filter(file -> file.first() > anchor.number() && file.first() <= segment)
                .toList();
    }

    /** How much of a file counts. */
    long lengthOf(Segment file) {
        return file.first() == segment ? bytes : Long.MAX_VALUE;
    }
}
