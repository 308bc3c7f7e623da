package rollcall.nucleus.exchange;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.record.FileRecord;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** Reads the rows under a {@link CsvHeader}. An empty cell is no value, and an empty row no record. */
final class CsvReader implements RecordReader {
    private final CsvParser parser;
    private final CsvHeader header;
    private final String source;
    private final Fdt fdt;
    private final InputValues values;

    CsvReader(Reader text, CsvHeader header, String source, Fdt fdt, InputValues values) throws IOException {
        this.header = header;
        this.source = source;
        this.fdt = fdt;
        this.values = values;
        BufferedReader rows = new BufferedReader(text);
        for (int line = 0; line < header.line(); line++) {
            rows.readLine();
        }
        parser = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES).createParser(rows);
        parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(header.separator()));
    }

    @Override
    public Optional<InputRecord> next() throws IOException {
        Location where = Location.of(source);
        try {
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                where = new Location(
                        source, (long) header.line() + parser.currentLocation().getLineNr());
                List<String> cells = new ArrayList<>();
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    cells.add(parser.getText());
                }
                if (!cells.stream().allMatch(cell -> cell.isBlank() || cell.equals("\u001A"))) {
                    return Optional.of(record(where, cells));
                }
            }
            return Optional.empty();
        } catch (JsonProcessingException e) {
            throw new InputException(where, "not valid CSV: " + e.getOriginalMessage());
        } catch (BadValueException e) {
            throw new InputException(where, e.reason());
        }
    }

    private InputRecord record(Location where, List<String> cells) {
        List<CsvHeader.Column> columns = header.columns();
        if (columns.stream().skip(cells.size()).anyMatch(column -> !(column instanceof CsvHeader.Unnamed))) {
            throw new BadValueException("the row has " + cells.size() + " cell(s), and the header " + columns.size());
        }
        FileRecord record = new FileRecord(fdt);
        OptionalLong isn = OptionalLong.empty();
        for (int i = 0; i < cells.size(); i++) {
            String text = cells.get(i);
            CsvHeader.Column column = i < columns.size() ? columns.get(i) : new CsvHeader.Unnamed();
            if (text.isBlank()) {
                continue;
            }
            if (column instanceof CsvHeader.Cell cell) {
                record.set(cell.field(), cell.occurrence(), cell.index(), values.of(cell.field(), text));
            } else if (column instanceof CsvHeader.Isn) {
                isn = OptionalLong.of(InputValues.isn(text));
            } else {
                throw new BadValueException(
                        "cell " + (i + 1) + ", " + InputValues.quoted(text) + ", is under no heading");
            }
        }
        return new InputRecord(where, isn, record);
    }
}
