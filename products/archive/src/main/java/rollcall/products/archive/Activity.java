package rollcall.products.archive;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;
import rollcall.storage.files.FormatHeader;
import rollcall.svc.server.SystemDirectory;

/**
 * One run of an action, or a recall, as far as it has got. Its file is the commit record: the vault and the databases are brought to
 * what that says. Immutable.
 *
 * @param token names its ET data, and tells its archives from those of another system
 * @param note why it has failed or waits
 */
record Activity(
        int number,
        String token,
        Task task,
        Instant submitted,
        Status status,
        Instant changed,
        String note,
        Progress progress) {
    private static final FormatHeader FORMAT = new FormatHeader("", 1);

    enum Status {
        PENDING,
        CURRENT,
        FAILED,
        COMPLETED,
        CANCELLED;

        boolean isOver() {
            return this == COMPLETED || this == CANCELLED;
        }
    }

    /** What it is to do. */
    sealed interface Task {
        String title();
    }

    /** @param definition the text of its plan and vault, as it was when it was submitted */
    record Run(String title, String definition) implements Task {}

    /**
     * @param directory that of a run in a vault
     * @param targets by the name of their archive
     * @param tag only the business objects that have it; empty for all
     */
    record Recall(String title, String directory, SortedMap<String, FileAddress> targets, String tag) implements Task {}

    /** What it counts. */
    enum Count {
        OBJECTS,
        ARCHIVED,
        DELETED,
        STORED,
        /** Objects that were changed or held by somebody, and so are still in their files. */
        SKIPPED,
        /** Records that their target had already. */
        PRESENT
    }

    /**
     * @param position behind which the extractor goes on
     * @param pending the last batch, which is in the vault, and perhaps not yet done in every database
     */
    record Progress(
            long position,
            long batch,
            Map<Count, Long> counts,
            SortedMap<String, Manifest.Extent> archives,
            List<BusinessObject> pending) {
        static final Progress NONE = new Progress(0, 0, Map.of(), new TreeMap<>(), List.of());

        long count(Count count) {
            return counts.getOrDefault(count, 0L);
        }
    }

    Activity with(Status next, Instant now, String cause) {
        return new Activity(number, token, task, submitted, next, now, cause, progress);
    }

    Activity with(Progress further) {
        return new Activity(number, token, task, submitted, status, changed, note, further);
    }

    /** Of its directory in the vault. */
    String runName() {
        return String.format(Locale.ROOT, "%06d-%s", number, token);
    }

    static Path directoryOf(SystemDirectory system) {
        return PlanRepository.directoryOf(system).resolve("activities");
    }

    Path fileIn(SystemDirectory system, String suffix) {
        return directoryOf(system).resolve(String.format(Locale.ROOT, "%06d", number) + suffix);
    }

    Activity save(SystemDirectory system) throws IOException {
        Encoder body = new Encoder()
                .putInt(number)
                .putText(token)
                .putFlag(task instanceof Run)
                .putText(task.title());
        if (task instanceof Run run) {
            body.putText(run.definition);
        } else if (task instanceof Recall recall) {
            body.putText(recall.directory)
                    .putAll(
                            recall.targets.entrySet(),
                            (out, to) -> out.putText(to.getKey())
                                    .putInt(to.getValue().database())
                                    .putInt(to.getValue().file()))
                    .putText(recall.tag);
        }
        byte[] content = body.putTime(submitted)
                .putText(status.name())
                .putTime(changed)
                .putText(note)
                .putLong(progress.position)
                .putLong(progress.batch)
                .putAll(
                        progress.counts.entrySet(),
                        (out, count) -> out.putText(count.getKey().name()).putLong(count.getValue()))
                .putAll(
                        progress.archives.entrySet(),
                        (out, archive) -> out.putText(archive.getKey())
                                .putLong(archive.getValue().records())
                                .putLong(archive.getValue().bytes()))
                .putAll(progress.pending, (out, object) -> object.write(out))
                .toBytes();
        AtomicFile.replace(
                system.disk(),
                fileIn(system, ""),
                new Encoder()
                        .putHeader(FORMAT)
                        .putInt(Arrays.hashCode(content))
                        .putBytes(content)
                        .toBytes());
        return this;
    }

    static Activity read(Path file) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file));
        int header = 3 * Integer.BYTES;
        if (in.limit() < header
                || !FORMAT.read(in, file)
                || in.getInt(2 * Integer.BYTES) != in.limit() - header
                || in.getInt(Integer.BYTES) != Arrays.hashCode(Decoder.bytes(in.position(2 * Integer.BYTES)))) {
            throw new InputException(Location.of(file.toString()), "it is damaged; move it away");
        }
        in.position(header);
        return new Activity(
                in.getInt(),
                Decoder.text(in),
                in.get() != 0
                        ? new Run(Decoder.text(in), Decoder.text(in))
                        : new Recall(
                                Decoder.text(in),
                                Decoder.text(in),
                                mapOf(in, to -> Map.entry(Decoder.text(to), new FileAddress(to.getInt(), to.getInt()))),
                                Decoder.text(in)),
                Decoder.time(in),
                Status.valueOf(Decoder.text(in)),
                Decoder.time(in),
                Decoder.text(in),
                new Progress(
                        in.getLong(),
                        in.getLong(),
                        mapOf(in, count -> Map.entry(Count.valueOf(Decoder.text(count)), count.getLong())),
                        mapOf(
                                in,
                                archive -> Map.entry(
                                        Decoder.text(archive),
                                        new Manifest.Extent(archive.getLong(), archive.getLong()))),
                        Decoder.all(in, BusinessObject::read)));
    }

    private static <K, V> SortedMap<K, V> mapOf(ByteBuffer in, Function<ByteBuffer, Map.Entry<K, V>> entry) {
        return Decoder.all(in, entry).stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue, (a, b) -> a, TreeMap::new));
    }
}
