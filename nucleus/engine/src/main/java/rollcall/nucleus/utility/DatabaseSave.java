package rollcall.nucleus.utility;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import rollcall.nucleus.exchange.ArchiveReader;
import rollcall.nucleus.exchange.ArchiveWriter;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.record.StoredRecord;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.storage.files.Encoder;

/** Saves files as they were at one moment, while updates go on, and restores them. */
public final class DatabaseSave {
    /** The save's place in the logs, and the records of each file. */
    public record Result(ArchiveWriter.SaveHeader header, NavigableMap<Integer, Long> records) {}

    private DatabaseSave() {}

    /** @param files none for the whole database */
    public static Result save(UtilityPort port, List<Integer> files, OutputStream out, Instant now) throws IOException {
        String mark = UUID.randomUUID().toString();
        FileScan.Reading reading = FileScan.begin(port, true, mark, files);
        Result result = new Result(
                new ArchiveWriter.SaveHeader(port.databaseId, now, mark, reading.firstLog(), files.isEmpty()),
                new TreeMap<>());
        ArchiveWriter archive = new ArchiveWriter(out);
        archive.save(result.header());
        for (FileScan scan : reading.files()) {
            FileSummary file = scan.file();
            archive.file(new ArchiveWriter.FileHeader(file.number(), file.topIsn(), file.fdt()));
            result.records().put(file.number(), scan.forEachPart(archive::stored));
        }
        archive.finish();
        port.ask(Requests.END_SAVE, new Encoder().putInt(reading.firstLog()).putFlag(files.isEmpty()));
        return result;
    }

    /**
     * Restores files all at once, when the whole save has been read. Restoring a whole database deletes the files that the save lacks.
     *
     * @param named gives the files to restore from those that the save has; none for all
     * @param overwrite whether records that are there now may go
     */
    public static Result restore(
            UtilityPort port,
            InputStream in,
            String source,
            Function<IntPredicate, List<Integer>> named,
            boolean overwrite)
            throws IOException {
        Set<Integer> files = Set.copyOf(named.apply(any -> true));
        ArchiveReader archive = new ArchiveReader(in, source);
        Result result = new Result(
                archive.save()
                        .orElseThrow(() ->
                                new InputException(Location.of(source), "this is one file's data, which ADALOD loads")),
                new TreeMap<>());
        boolean whole = result.header().whole() && files.isEmpty();
        List<FileSummary> present = port.files();
        IntConsumer mayGo = number -> {
            if (!overwrite
                    && present.stream()
                            .anyMatch(file -> file.number() == number && file.isUsers() && file.records() > 0)) {
                throw new InputException(
                        Location.of("file " + number),
                        "it has records, which only OVERWRITE gives up; nothing was changed");
            }
        };
        present.stream().filter(any -> whole).forEach(file -> mayGo.accept(file.number()));
        for (Optional<ArchiveWriter.FileHeader> next = archive.nextFile();
                next.isPresent();
                next = archive.nextFile()) {
            ArchiveWriter.FileHeader file = next.get();
            if (files.isEmpty() || files.contains(file.number())) {
                mayGo.accept(file.number());
                result.records().put(file.number(), stage(port, archive, file, source));
            }
        }
        for (int wanted : named.apply(result.records()::containsKey)) {
            if (!result.records().containsKey(wanted)) {
                throw new InputException(
                        Location.of(source), "it does not have file " + wanted + "; nothing was changed");
            }
        }
        port.install(
                LogRecord.Action.RESTORED,
                present.stream()
                        .map(FileSummary::number)
                        .filter(number -> whole && !result.records().containsKey(number))
                        .toList(),
                Optional.of(new RestorePoint(
                                result.header(),
                                whole ? List.of() : List.copyOf(result.records().keySet()),
                                0)
                        .joining(RestorePoint.of(port))
                        .encode()));
        return result;
    }

    private static long stage(UtilityPort port, ArchiveReader archive, ArchiveWriter.FileHeader file, String source)
            throws IOException {
        try (FileLoad load = new FileLoad(port, file.number(), file.fdt(), Staging.Mode.REPLACE, file.topIsn())) {
            for (Optional<StoredRecord> part = archive.nextStored(); part.isPresent(); part = archive.nextStored()) {
                load.addStored(source, part.get());
            }
            return load.stage();
        }
    }
}
