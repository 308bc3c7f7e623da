package rollcall.nucleus.exchange;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.nucleus.fdt.DateTimeMask;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.BadValueException;

/** Dates and times in data files. */
final class Dates {
    private static final String TIME = "((?:[T ][0-9:.]+)?)";
    private static final Pattern YEAR_FIRST = Pattern.compile("([0-9]{4})([./])([0-9]{1,2})\\2([0-9]{1,2})" + TIME);
    private static final Pattern YEAR_LAST = Pattern.compile("([0-9]{1,2})([./-])([0-9]{1,2})\\2([0-9]{4})" + TIME);
    private static final int MONTHS = 12;

    private Dates() {}

    /**
     * Rewrites a date in the form of ISO 8601, and leaves any other text as it is. Between periods, the day comes first.
     *
     * @throws BadValueException if day and month could change places
     */
    static String inIsoForm(String text) {
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches()) {
            return iso(date.group(1), Integer.parseInt(date.group(3)), Integer.parseInt(date.group(4)), date.group(5));
        }
        if (!date.usePattern(YEAR_LAST).matches()) {
            return text;
        }
        int first = Integer.parseInt(date.group(1));
        int second = Integer.parseInt(date.group(3));
        boolean dayFirst = date.group(2).equals(".") || first > MONTHS;
        if (!dayFirst && second <= MONTHS && first != second) {
            throw new BadValueException("could have the day or the month first; write it as in 2026-01-31");
        }
        return iso(date.group(4), dayFirst ? second : first, dayFirst ? first : second, date.group(5));
    }

    private static String iso(String year, int month, int day, String time) {
        return String.format(Locale.ROOT, "%s-%02d-%02d%s", year, month, day, time);
    }

    /** Rejects the records that have a value which the nucleus would not take for a date. */
    static RecordReader checked(RecordReader reader, Rejects rejects) {
        List<FieldDefinition> dates = reader.fdt().definitions().stream()
                .filter(field -> field.traits().mask() != null)
                .toList();
        return dates.isEmpty()
                ? reader
                : RecordReader.of(
                        reader.fdt(),
                        reader.format(),
                        () -> {
                            for (Optional<InputRecord> next = reader.next(); next.isPresent(); next = reader.next()) {
                                FileRecord record = next.get().record();
                                try {
                                    dates.forEach(field -> check(field, record));
                                    return next;
                                } catch (BadValueException e) {
                                    rejects.add(
                                            next.get().where(),
                                            e.reason(),
                                            next.get().original());
                                }
                            }
                            return Optional.empty();
                        },
                        reader);
    }

    private static void check(FieldDefinition field, FileRecord record) {
        DateTimeMask mask = requireNonNull(field.traits().mask());
        for (int occurrence = 0; occurrence < record.occurrences(field); occurrence++) {
            for (byte[] value : record.searchable(field, occurrence)) {
                try {
                    if (value.length > 0) {
                        mask.decode(StoredValues.number(value));
                    }
                } catch (DateTimeException e) {
                    throw TextValues.misfit(
                            field, StoredValues.number(value) + " is no date or time of the form " + mask);
                }
            }
        }
    }
}
