package rollcall.nucleus.log;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.storage.files.Frames;
import rollcall.storage.files.LogReader;
import rollcall.svc.batch.DataSet;

/** The logs that a batch product reads: a directory with a series, one log, or a concatenation. A nucleus may be writing the last. */
public final class LogInput {
    private final LogKind kind;
    private final Predicate<ByteBuffer> wanted;
    private final List<String> gaps = new ArrayList<>();
    private boolean more = true;

    /** @param wanted gets the body of each record, and returns whether to go on */
    public LogInput(LogKind kind, Predicate<ByteBuffer> wanted) {
        this.kind = kind;
        this.wanted = wanted;
    }

    public void read(DataSet input) throws IOException {
        Optional<Path> path = input.path();
        if (path.filter(Files::isDirectory).isPresent()) {
            readSeries(path.get());
        } else if (path.filter(Files::isRegularFile).isPresent()) {
            readFile(path.get());
        } else {
            LogReader.replayStream(kind.header(), input.read(), input.label(), wanted);
        }
    }

    /** @throws InputException if the directory has no log */
    public void readSeries(Path directory) throws IOException {
        List<Integer> numbers = Files.isDirectory(directory) ? kind.numbersIn(directory) : List.of();
        if (numbers.isEmpty()) {
            throw new InputException(
                    Location.of(directory.toString()),
                    "there is no " + noun() + " named like " + kind.pathIn(Path.of(""), 1)
                            + (kind == LogKind.COMMAND
                                    ? "; ADARUN LOGGING=YES has the nucleus write those, and any other is named by itself"
                                    : ""));
        }
        for (int i = 0; more && i < numbers.size(); i++) {
            if (i > 0 && numbers.get(i) != numbers.get(i - 1) + 1) {
                gaps.add(directory + " lacks the " + noun() + "(s) between " + numbers.get(i - 1) + " and "
                        + numbers.get(i));
            }
            readFile(kind.pathIn(directory, numbers.get(i)));
        }
    }

    /** A sentence for each place where a log is missing from a series that has been read. */
    public List<String> gaps() {
        return gaps;
    }

    private String noun() {
        return kind.name().toLowerCase(Locale.ROOT) + " log";
    }

    private void readFile(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(Frames.HEADER_BYTES);
        }
        if (head.length == 0) {
            // The log has been begun, and nothing is flushed yet.
            return;
        }
        if (kind.header().versionIn(ByteBuffer.wrap(head)).isEmpty()) {
            throw new InputException(Location.of(file.toString()), "this is no " + noun() + " of Rollcall");
        }
        LogReader.replayWhile(kind.header(), file, 0, body -> {
            more = wanted.test(body);
            return more;
        });
    }
}
