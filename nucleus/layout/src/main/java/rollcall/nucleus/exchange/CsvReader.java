package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.ResponseException;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Value;

/** Reads the rows under a {@link CsvHeader}. An empty cell is no value, and an empty row no record. */
final class CsvReader implements RecordReader {
    private final CsvRows rows;
    private final IncomingValues incoming = new IncomingValues();
    private final CsvHeader header;
    private final Source source;
    private final Fdt fdt;
    private final TextValues values;
    private final CsvTotals totals;

    /** A row that has been read to see whether the one before it is the last. */
    private Optional<CsvRows.Row> ahead = Optional.empty();

    private boolean hasRejects;

    /** @param head the beginning of the text, which is still to be read */
    CsvReader(Reader text, String head, Source source, Fdt fdt) throws IOException {
        this.source = source;
        this.fdt = fdt;
        DataOptions.Text options = source.options().text();
        header = options.columns().isEmpty()
                ? CsvHeader.find(head, source.name(), fdt, options.skipUnknown(), source.warnings())
                : CsvHeader.of(options.columns(), head, source.name(), fdt, options.skipUnknown());
        // Where numbers have a decimal comma, spreadsheets put semicolons between the cells.
        Optional<Character> usual = Optional.of('.').filter(any -> header.separator() == ',');
        values = new TextValues(options.longText(), new Numerals(options.decimalMark(), usual), false);
        observeNumbers(head.substring(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')) + 1));
        rows = new CsvRows(text, source.name(), header, fdt);
        totals = new CsvTotals(header.columns(), values);
    }

    private void observeNumbers(String head) throws IOException {
        try (CsvRows sample = new CsvRows(new StringReader(head), source.name(), header, fdt)) {
            for (Optional<CsvRows.Row> row = sample.next(); row.isPresent(); row = sample.next()) {
                List<String> cells = row.get().cells();
                for (int i = 0; i < Math.min(cells.size(), header.columns().size()); i++) {
                    if (header.columns().get(i) instanceof CsvHeader.Cell cell
                            && !cell.field().format().isText()) {
                        values.numerals.observe(cells.get(i));
                    }
                }
            }
        } catch (InputException e) {
            // The sample has ended inside a cell, or the reading proper will report it.
        }
    }

    @Override
    public Fdt fdt() {
        return fdt;
    }

    @Override
    public DataFormat format() {
        return DataFormat.CSV;
    }

    @Override
    public Optional<InputRecord> next() throws IOException {
        for (Optional<CsvRows.Row> next = nextRow(); next.isPresent(); next = nextRow()) {
            CsvRows.Row row = next.get();
            Rejects.Original original = (out, reason) -> writeAnnotated(row, reason, out);
            try {
                if (isHeader(row.cells())) {
                    source.warnings().accept(row.where() + ": the header again, as in files that were joined; skipped");
                } else if (totals.isLabelledSum(row) && isLast()) {
                    source.warnings().accept(row.where() + ": taken for a row of totals and skipped");
                } else if (!isEmpty(row.cells())) {
                    InputRecord record = record(row, original);
                    totals.add(row, record.record());
                    return Optional.of(record);
                }
            } catch (ResponseException e) {
                source.rejects().add(row.where(), StoredParts.tooLong().reason(), original);
            } catch (BadValueException e) {
                source.rejects().add(row.where(), e.reason(), original);
            }
        }
        totals.takeSuspect()
                .ifPresent(where ->
                        source.warnings().accept(where + ": it looks like a row of totals, and is loaded as a record"));
        return Optional.empty();
    }

    private Optional<CsvRows.Row> nextRow() throws IOException {
        Optional<CsvRows.Row> next = ahead.isPresent() ? ahead : rows.next();
        ahead = Optional.empty();
        return next;
    }

    private boolean isLast() throws IOException {
        do {
            ahead = rows.next();
        } while (ahead.isPresent() && isEmpty(ahead.get().cells()));
        return ahead.isEmpty();
    }

    private boolean isHeader(List<String> cells) {
        boolean same = cells.size() > 1 && cells.size() == header.headings().size();
        for (int i = 0; same && i < cells.size(); i++) {
            same = cells.get(i)
                    .replace("\uFEFF", "")
                    .strip()
                    .equals(header.headings().get(i));
        }
        return same;
    }

    private static boolean isEmpty(List<String> cells) {
        for (String cell : cells) {
            if (!cell.isBlank() && !cell.equals("\u001A")) {
                return false;
            }
        }
        return true;
    }

    private void writeAnnotated(CsvRows.Row row, String reason, OutputStream out) throws IOException {
        Writer text = new OutputStreamWriter(out, UTF_8);
        if (!hasRejects) {
            writeRow(Rejects.REASON, header.headings(), Map.of(), text);
        }
        hasRejects = true;
        writeRow(reason, row.cells(), row.moved(), text);
        text.flush();
    }

    private void writeRow(String first, List<String> cells, Map<Integer, WorkBuffer.Range> moved, Writer text)
            throws IOException {
        text.write(CsvCells.quoted(CsvCells.harmless(first), header.separator()));
        for (int i = header.columns().get(0) instanceof CsvHeader.Reason ? 1 : 0; i < cells.size(); i++) {
            text.write(header.separator());
            WorkBuffer.Range range = moved.get(i);
            if (range == null) {
                text.write(CsvCells.quoted(CsvCells.harmless(cells.get(i)), header.separator()));
            } else {
                new LongCsvCell(() -> rows.open(range)).writeHarmless(text);
            }
        }
        text.write('\n');
    }

    private InputRecord record(CsvRows.Row row, Rejects.Original original) throws IOException {
        List<String> cells = row.cells();
        incoming.beginRecord();
        List<CsvHeader.Column> columns = header.columns();
        if (cells.size() < columns.size()
                && columns.stream().skip(cells.size()).anyMatch(column -> !(column instanceof CsvHeader.Unnamed))) {
            throw new BadValueException("the row has " + cells.size() + " cell(s), and the header " + columns.size());
        }
        FileRecord record = new FileRecord(fdt);
        OptionalLong isn = OptionalLong.empty();
        for (int i = 0; i < cells.size(); i++) {
            String text = cells.get(i);
            CsvHeader.Column column = i < columns.size() ? columns.get(i) : new CsvHeader.Unnamed();
            if (text.isBlank() || column instanceof CsvHeader.Reason || column instanceof CsvHeader.Skipped) {
                continue;
            }
            if (column instanceof CsvHeader.Cell cell) {
                record.set(
                        cell.field(),
                        cell.occurrence(),
                        cell.index(),
                        valueOf(cell.field(), text, row.moved().get(i)));
            } else if (column instanceof CsvHeader.Count count) {
                record.ensureOccurrences(
                        count.group(),
                        new Value.Word(text.strip())
                                .number(
                                        0,
                                        count.group().mostValues(),
                                        header.headings().get(i)));
            } else if (column instanceof CsvHeader.Isn) {
                isn = OptionalLong.of(TextValues.isn(text));
            } else {
                throw new BadValueException(
                        "cell " + (i + 1) + ", " + TextValues.quoted(text) + ", is under no heading");
            }
        }
        return new InputRecord(row.where(), isn, record, incoming.large(), original);
    }

    private byte[] valueOf(FieldDefinition field, String cell, WorkBuffer.@Nullable Range moved) throws IOException {
        boolean raw = source.options().text().raw();
        return moved == null
                ? incoming.keep(field, CsvCells.valueOf(field, cell, raw, values))
                : incoming.take(field, values, out -> new LongCsvCell(() -> rows.open(moved)).decode(field, raw, out));
    }

    @Override
    public void close() throws IOException {
        try (rows) {
            incoming.close();
        }
    }
}
