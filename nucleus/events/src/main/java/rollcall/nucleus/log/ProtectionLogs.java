package rollcall.nucleus.log;

import static java.util.Objects.requireNonNull;
import static rollcall.storage.files.FileMessages.RCL0202;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.message.NoticeException;
import rollcall.storage.files.LogReader;

/** The protection logs in one directory, read as one series. A nucleus may be writing the last. */
public record ProtectionLogs(Path directory) {
    /** Returns whether to go on. */
    @FunctionalInterface
    public interface Reader {
        boolean accept(int log, LogRecord record) throws IOException;
    }

    public List<Integer> numbers() throws IOException {
        return LogKind.PROTECTION.numbersIn(directory);
    }

    /** @throws InputException if one is missing between the first and the last that is needed */
    public void read(int first, Reader reader) throws IOException {
        List<Integer> numbers = numbers();
        AtomicBoolean more = new AtomicBoolean(true);
        for (int log = first; more.get() && log <= numbers.stream().reduce(first, Math::max); log++) {
            int number = log;
            if (!numbers.contains(number)) {
                throw new InputException(
                        Location.of(directory.toString()),
                        "protection log " + number + " is not there; NPLOG says how many a nucleus keeps");
            }
            Path file = LogKind.PROTECTION.pathIn(directory, number);
            try {
                long end = LogReader.replayWhile(LogKind.PROTECTION.header(), file, 0, body -> {
                    try {
                        more.set(reader.accept(number, LogRecord.decode(body)));
                        return more.get();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
                // A log is synced to its end before the next is begun, unless the store was lost.
                if (more.get()
                        && numbers.contains(number + 1)
                        && end < Files.size(file)
                        && !beginsDatabase(number + 1)) {
                    throw new NoticeException(RCL0202.with(file, end));
                }
            } catch (UncheckedIOException e) {
                throw requireNonNull(e.getCause());
            }
        }
    }

    private boolean beginsDatabase(int number) throws IOException {
        AtomicBoolean begins = new AtomicBoolean();
        LogReader.replayWhile(LogKind.PROTECTION.header(), LogKind.PROTECTION.pathIn(directory, number), 0, body -> {
            begins.set(LogRecord.decode(body) instanceof LogRecord.Utility utility
                    && utility.action() == LogRecord.Action.CREATED);
            return false;
        });
        return begins.get();
    }
}
