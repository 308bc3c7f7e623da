package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.TextInput;

/**
 * Streams the records of a data file. A bad record goes to the {@link Rejects}; what is wrong with the file as a whole is an
 * {@link InputException} that names its line. Closing it drops its work files; the data file stays open.
 */
public interface RecordReader extends Closeable {
    Fdt fdt();

    DataFormat format();

    /** Empty at the end. */
    Optional<InputRecord> next() throws IOException;

    @Override
    default void close() throws IOException {}

    /** Gives record after record. */
    @FunctionalInterface
    interface Next {
        Optional<InputRecord> get() throws IOException;
    }

    static RecordReader of(Fdt fdt, DataFormat format, Next records) {
        return of(fdt, format, records, () -> {});
    }

    static RecordReader of(Fdt fdt, DataFormat format, Next records, Closeable source) {
        record SuppliedRecords(Fdt fdt, DataFormat format, Next records, Closeable source) implements RecordReader {
            @Override
            public Optional<InputRecord> next() throws IOException {
                return records.get();
            }

            @Override
            public void close() throws IOException {
                source.close();
            }
        }
        return new SuppliedRecords(fdt, format, records, source);
    }

    /** Passes over the first records, and ends after so many more. */
    default RecordReader slice(long skipped, long most) {
        AtomicLong count = new AtomicLong();
        return of(
                fdt(),
                format(),
                () -> {
                    while (count.get() < skipped && next().isPresent()) {
                        count.incrementAndGet();
                    }
                    return count.getAndIncrement() - skipped < most ? next() : Optional.empty();
                },
                this);
    }

    /**
     * A reader that gives these records under another layout, with each value in the field of its name.
     *
     * @throws InputException if the other layout could not take them all as they are
     */
    default RecordReader under(Fdt other, String source) {
        for (FieldDefinition field : fdt().definitions()) {
            if (!field.isGroup()
                    && other.named(field.name()).filter(field::fitsInto).isEmpty()) {
                throw new InputException(
                        Location.of(source), "its field " + field + " is not so in the layout; ADAREORG converts data");
            }
        }
        return other.equals(fdt()) ? this : new ConvertedRecords(this, other);
    }

    /** Writes and finishes, and returns how many records were written. One without an ISN gets its number. */
    default long copyTo(RecordWriter writer, Rejects rejects) throws IOException {
        long count = 0;
        for (Optional<InputRecord> next = next(); next.isPresent(); next = next()) {
            try {
                writer.write(
                        next.get().isn().orElse(count + 1),
                        next.get().record(),
                        next.get().large());
                count++;
            } catch (BadValueException e) {
                rejects.add(next.get().where(), e.reason(), next.get().original());
            }
        }
        writer.finish();
        return count;
    }

    /** A data file, and who hears of its faults. */
    record Source(InputStream bytes, String name, DataOptions options, Rejects rejects, Consumer<String> warnings) {}

    /**
     * Unless the options name the format, it goes by the content.
     *
     * @param layout asked only for a format that has none of its own
     * @param otherwise CSV, or else SEQUENTIAL for what is neither JSON nor has a header row
     */
    static RecordReader open(Source given, Supplier<Fdt> layout, DataFormat otherwise) throws IOException {
        int headBytes = 128 << 10;
        InputStream in = new BufferedInputStream(given.bytes(), headBytes);
        in.mark(headBytes);
        byte[] head = in.readNBytes(headBytes);
        in.reset();
        Source source = new Source(in, given.name(), given.options(), given.rejects(), given.warnings());
        Optional<DataFormat> format = given.options().format();
        if (head.length == 0) {
            throw new InputException(Location.of(given.name()), "the file is empty");
        }
        if (ArchiveReader.isOne(head) || format.equals(Optional.of(DataFormat.COMPRESSED))) {
            return new ArchiveReader(in, given.name()).onlyFile();
        }
        Fdt fdt = layout.get();
        if (format.orElse(otherwise) == DataFormat.SEQUENTIAL
                && (format.isPresent() || !isText(head, fdt, given.options()))) {
            return Dates.checked(new SequentialReader(source, fdt, head, head.length < headBytes), source.rejects());
        }
        if (format.isEmpty() && given.options().isEbcdic() && isText(head, fdt, given.options())) {
            given.warnings().accept(given.name() + " is not in EBCDIC, so the code page has no effect on it");
            return openText(
                    new Source(in, given.name(), given.options().withoutEncoding(), given.rejects(), given.warnings()),
                    fdt);
        }
        return openText(source, fdt);
    }

    private static boolean isText(byte[] head, Fdt fdt, DataOptions options) {
        String text = new String(head, UTF_8).replace("\uFEFF", "");
        return text.matches("(?s)[\\s\\[]*\\{\\s*\".*")
                || CsvHeader.isFirstLineOf(text, fdt)
                || (options.sequential().framing().isEmpty() && CsvHeader.isOnlyColumnOf(text, fdt));
    }

    private static RecordReader openText(Source source, Fdt fdt) throws IOException {
        char[] start = new char[64 << 10];
        PushbackReader text = new PushbackReader(
                new TextInput(source.bytes(), source.name(), source.options().encoding(), source.warnings())
                        .withoutLineLimit(),
                start.length);
        int length = 0;
        for (int count = 0;
                count >= 0 && length < start.length;
                count = text.read(start, length, start.length - length)) {
            length += count;
        }
        text.unread(start, 0, length);
        String head = new String(start, 0, length);
        boolean json = source.options()
                .format()
                .map(DataFormat.JSONL::equals)
                .orElse(head.stripLeading().startsWith("{")
                        || head.stripLeading().startsWith("["));
        return Dates.checked(
                json ? new JsonReader(text, source, fdt) : new CsvReader(text, head, source, fdt), source.rejects());
    }
}
