package rollcall.products.archive;

import static rollcall.products.archive.ArchiveMessages.RCL1001;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.WholeRecords;
import rollcall.operator.access.FileId;
import rollcall.operator.display.Table;
import rollcall.operator.message.NoticeException;
import rollcall.products.report.Heading;

/** What can be asked of a vault. Each reads its files, so none is for the daemon's task. */
final class VaultViews {
    private static final int MOST_HITS = 1000;

    private VaultViews() {}

    static Table browse(Vault vault, ZoneId zone) throws IOException {
        Table table = new Table("GROUP/PLAN/ACTION", "RUN", "STARTED", "ARCHIVE", "RECORDS", "BYTES", "EXPIRES");
        for (Manifest run : vault.runs()) {
            run.archives()
                    .forEach((source, extent) -> table.add(
                            run.origin(),
                            run.name(),
                            Heading.stamp(run.started(), zone),
                            source,
                            extent.records(),
                            extent.bytes(),
                            run.finished()
                                    ? run.expires().map(LocalDate::toString).orElse("NEVER")
                                    : "UNFINISHED"));
        }
        return table;
    }

    /** What a search has found, and the files that it has looked in. */
    record Found(Set<FileId> files, List<String> lines) {}

    /** The files that the archives of these runs come from. */
    static Set<FileId> sourcesOf(List<Manifest> runs) throws IOException {
        Set<FileId> files = new HashSet<>();
        for (Manifest run : runs) {
            for (String source : run.archives().keySet()) {
                files.add(Archive.of(run, source).header().source().id());
            }
        }
        return files;
    }

    /** @param admit refuses a user who may not read these files */
    static Found search(Vault vault, String tag, Consumer<Set<FileId>> admit) throws IOException {
        List<Manifest> runs = vault.runs();
        Set<FileId> files = sourcesOf(runs);
        admit.accept(files);
        return new Found(files, search(runs, tag));
    }

    private static List<String> search(List<Manifest> runs, String tag) throws IOException {
        Table table = new Table("RUN", "ARCHIVE", "OBJECT", "ISN", "TAGS");
        long[] hits = {0};
        Set<String> names = new TreeSet<>();
        for (Manifest run : runs) {
            for (String source : run.archives().keySet()) {
                Archive.of(run, source).read(entry -> {
                    entry.tags().forEach(known -> names.add(known.substring(0, known.indexOf('='))));
                    if (Tags.match(entry.tags(), tag) && hits[0]++ < MOST_HITS) {
                        table.add(run.name(), source, entry.object(), entry.isn(), String.join(", ", entry.tags()));
                    }
                });
            }
        }
        return Stream.concat(
                        table.lines().stream(),
                        Stream.of(hits[0] + " record(s) found"
                                + (hits[0] > MOST_HITS
                                        ? "; the first " + MOST_HITS + " are listed"
                                        : hits[0] == 0
                                                ? "; the fields with tags are: " + String.join(", ", names)
                                                : "")))
                .toList();
    }

    /** @throws NoticeException with the table, if an archive is damaged */
    static List<String> validate(List<Manifest> runs) throws IOException {
        Table table = new Table("RUN", "ARCHIVE", "RECORDS", "RESULT");
        int damaged = 0;
        for (Manifest run : runs) {
            for (String source : run.archives().keySet()) {
                Archive archive = Archive.of(run, source);
                String result = "VALID";
                try {
                    WholeRecords layout = archive.header().layout();
                    archive.read(entry -> layout.unpack(entry.image()));
                } catch (NoticeException | ResponseException e) {
                    result = e instanceof NoticeException refusal
                            ? refusal.notice().text()
                            : "a record does not fit the FDT";
                    damaged++;
                }
                table.add(run.name(), source, archive.extent().records(), result);
            }
        }
        if (damaged > 0) {
            throw new NoticeException(
                    RCL1001.with(damaged + " archive(s) cannot be read").details(table.lines()));
        }
        return table.lines();
    }
}
