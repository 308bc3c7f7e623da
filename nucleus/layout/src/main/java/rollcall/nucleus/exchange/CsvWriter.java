package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;

/** Writes a column for each value that any record has. Only the last record settles the header, so they all wait in a temporary file. */
final class CsvWriter implements RecordWriter {
    private final OutputStream out;
    private final Fdt fdt;
    private final DataOptions options;
    private final WorkBuffer waiting = new WorkBuffer();
    private final ArchiveWriter archive;

    /** By position in the FDT: the most occurrences, and for an MU field the most values in each. */
    private final int[] occurrences;

    private final int[][] values;

    /** The groups whose last occurrence would sometimes be all empty cells, and that get a column with their count. */
    private final Set<FieldDefinition> counted = new HashSet<>();

    CsvWriter(OutputStream out, Fdt fdt, DataOptions options) throws IOException {
        this.out = out;
        this.fdt = fdt;
        this.options = options;
        occurrences = new int[fdt.definitions().size()];
        values = fdt.definitions().stream()
                .map(field -> new int[field.has(FieldOption.MU) && field.isPeriodic() ? field.mostValues() : 1])
                .toArray(int[][]::new);

        archive = new ArchiveWriter(waiting).file(new ArchiveWriter.FileHeader(0, 0, fdt));
    }

    @Override
    public void write(long isn, FileRecord record, LargeValues large) throws IOException {
        for (FieldDefinition field : fdt.definitions()) {
            int count = record.occurrences(field);
            occurrences[field.position()] = Math.max(occurrences[field.position()], count);
            for (int occurrence = 0; field.has(FieldOption.MU) && occurrence < count; occurrence++) {
                values[field.position()][occurrence] =
                        Math.max(values[field.position()][occurrence], record.count(field, occurrence));
            }
            if (field.has(FieldOption.PE)
                    && count > 0
                    && fdt.members(field).stream()
                            .allMatch(member -> isEmpty(record, new CsvHeader.Cell(member, count - 1, 0)))) {
                counted.add(field);
            }
        }
        archive.write(isn, record, large);
    }

    private static boolean isEmpty(FileRecord record, CsvHeader.Cell cell) {
        FieldDefinition field = cell.field();
        if (cell.occurrence() >= record.occurrences(field)) {
            return true;
        }
        return (field.has(FieldOption.MU) || field.has(FieldOption.NC))
                ? cell.index() >= record.count(field, cell.occurrence())
                : field.format().isText() && record.get(field, cell.occurrence(), cell.index()).length == 0;
    }

    private void writeCell(InputRecord input, CsvHeader.Column column, Writer text) throws IOException {
        if (column instanceof CsvHeader.Count count) {
            text.write(Integer.toString(input.record().occurrences(count.group())));
        } else if (column instanceof CsvHeader.Cell cell && !isEmpty(input.record(), cell)) {
            FieldDefinition field = cell.field();
            byte[] value = input.record().get(field, cell.occurrence(), cell.index());
            boolean raw = options.text().raw();
            if (TextValues.isStreamed(field, value)) {
                new LongCsvCell(() -> TextStreams.inUtf8(field, input.large().open(value)))
                        .writeValue(
                                text,
                                raw,
                                TextStreams.ownBytes(field, input.large().open(value)));
            } else {
                text.write(CsvCells.quoted(
                        field.format().isText()
                                ? CsvCells.of(field, TextValues.whole(field, value, input.large()), raw)
                                : TextValues.textOf(field, value),
                        ','));
            }
        }
    }

    private Map<CsvHeader.Column, String> columns() {
        Map<CsvHeader.Column, String> columns = new LinkedHashMap<>();
        for (FieldDefinition top : fdt.topLevel()) {
            if (counted.contains(top)) {
                columns.put(new CsvHeader.Count(top), top.name() + "C");
            }
            for (int occurrence = 0; occurrence < Math.max(1, occurrences[top.position()]); occurrence++) {
                for (FieldDefinition field : top.isGroup() ? fdt.members(top) : List.of(top)) {
                    String name = TextValues.headingOf(field, fdt, options)
                            + (top.isGroup() ? "(" + (occurrence + 1) + ")" : "");
                    for (int index = 0;
                            index < (field.has(FieldOption.MU) ? Math.max(1, values[field.position()][occurrence]) : 1);
                            index++) {
                        columns.put(
                                new CsvHeader.Cell(field, occurrence, index),
                                name + (field.has(FieldOption.MU) ? "(" + (index + 1) + ")" : ""));
                    }
                }
            }
        }
        return columns;
    }

    @Override
    public void finish() throws IOException {
        archive.finish();
        Map<CsvHeader.Column, String> columns = columns();
        Writer text = new BufferedWriter(
                new OutputStreamWriter(out, options.encoding().orElse(UTF_8).newEncoder()));
        text.write(CsvCells.row(
                Stream.concat(Stream.of("ISN"), columns.values().stream()).toList(), ','));
        try (RecordReader records = new ArchiveReader(waiting.open(), "a temporary file").onlyFile()) {
            for (Optional<InputRecord> next = records.next(); next.isPresent(); next = records.next()) {
                text.write(Long.toString(next.get().isn().orElseThrow()));
                for (CsvHeader.Column column : columns.keySet()) {
                    text.write(',');
                    writeCell(next.get(), column, text);
                }
                text.write('\n');
            }
        }
        text.flush();
    }

    @Override
    public void close() throws IOException {
        waiting.close();
    }
}
