package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.record.FileRecord;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Value;

/** Reads the rows under a {@link CsvHeader}. An empty cell is no value, and an empty row no record. */
final class CsvReader implements RecordReader {
    private final CsvParser parser;
    private final CsvHeader header;
    private final Source source;
    private final Fdt fdt;
    private final TextValues values;
    private boolean hasRejects;

    /** @param head the beginning of the text, which is still to be read */
    CsvReader(Reader text, String head, Source source, Fdt fdt) throws IOException {
        this.source = source;
        this.fdt = fdt;
        header =
                CsvHeader.find(head, source.name(), fdt, source.options().text().skipUnknown(), source.warnings());
        DataOptions.Text options = source.options().text();
        // Where numbers have a decimal comma, spreadsheets put semicolons between the cells.
        Optional<Character> usual = Optional.of('.').filter(any -> header.separator() == ',');
        values = new TextValues(options.longText(), new Numerals(options.decimalMark(), usual), false);
        observeNumbers(head.substring(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')) + 1));
        parser = rowsOf(text);
    }

    private CsvParser rowsOf(Reader text) throws IOException {
        BufferedReader rows = new BufferedReader(text);
        for (int line = 0; line < header.line(); line++) {
            rows.readLine();
        }
        CsvParser created =
                new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES).createParser(rows);
        created.setSchema(CsvSchema.emptySchema().withColumnSeparator(header.separator()));
        return created;
    }

    private void observeNumbers(String head) throws IOException {
        try (CsvParser sample = rowsOf(new StringReader(head))) {
            while (sample.nextToken() == JsonToken.START_ARRAY) {
                List<String> cells = cellsOf(sample);
                for (int i = 0; i < Math.min(cells.size(), header.columns().size()); i++) {
                    if (header.columns().get(i) instanceof CsvHeader.Cell cell
                            && !cell.field().format().isText()) {
                        values.numerals.observe(cells.get(i));
                    }
                }
            }
        } catch (JsonProcessingException e) {
            // The sample has ended inside a cell, or the reading proper will report it.
        }
    }

    private static List<String> cellsOf(CsvParser row) throws IOException {
        List<String> cells = new ArrayList<>();
        while (row.nextToken() == JsonToken.VALUE_STRING) {
            cells.add(row.getText());
        }
        return cells;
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
        Location where = Location.of(source.name());
        try {
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                where = new Location(
                        source.name(),
                        (long) header.line() + parser.currentLocation().getLineNr());
                List<String> cells = cellsOf(parser);
                Rejects.Original original = reason -> annotated(cells, reason);
                try {
                    if (isHeader(cells)) {
                        source.warnings().accept(where + ": the header again, as in files that were joined; skipped");
                    } else if (!isEmpty(cells)) {
                        return Optional.of(record(where, cells, original));
                    }
                } catch (BadValueException e) {
                    source.rejects().add(where, e.reason(), original);
                }
            }
            return Optional.empty();
        } catch (JsonProcessingException e) {
            throw new InputException(where, "not valid CSV: " + e.getOriginalMessage());
        }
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

    private byte[] annotated(List<String> cells, String reason) {
        int skipped = header.columns().get(0) instanceof CsvHeader.Reason ? 1 : 0;
        BiFunction<String, List<String>, String> row = (first, rest) -> CsvCells.row(
                Stream.concat(Stream.of(first), rest.stream().skip(skipped))
                        .map(CsvCells::harmless)
                        .toList(),
                header.separator());
        String text = (hasRejects ? "" : row.apply(Rejects.REASON, header.headings())) + row.apply(reason, cells);
        hasRejects = true;
        return text.getBytes(UTF_8);
    }

    private InputRecord record(Location where, List<String> cells, Rejects.Original original) {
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
                        CsvCells.valueOf(
                                cell.field(), text, source.options().text().raw(), values));
            } else if (column instanceof CsvHeader.Count count) {
                record.ensureOccurrences(
                        count.group(),
                        new Value.Word(text.strip())
                                .number(
                                        0,
                                        FileRecord.MAX_COUNT,
                                        header.headings().get(i)));
            } else if (column instanceof CsvHeader.Isn) {
                isn = OptionalLong.of(TextValues.isn(text));
            } else {
                throw new BadValueException(
                        "cell " + (i + 1) + ", " + TextValues.quoted(text) + ", is under no heading");
            }
        }
        return new InputRecord(where, isn, record, original);
    }
}
