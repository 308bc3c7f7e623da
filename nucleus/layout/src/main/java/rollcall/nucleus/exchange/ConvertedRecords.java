package rollcall.nucleus.exchange;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;

/** The records of a reader under another layout. A field may get another code page, become LB, or cease to be. */
final class ConvertedRecords implements RecordReader {
    private final RecordReader source;
    private final Fdt fdt;
    private final IncomingValues incoming = new IncomingValues();
    private final TextValues texts = TextValues.strict(true).withoutHint();

    /** The fields of the source whose values have to change. */
    private final List<FieldDefinition> changing;

    private final boolean recodes;

    ConvertedRecords(RecordReader source, Fdt fdt) {
        this.source = source;
        this.fdt = fdt;
        recodes = !Objects.equals(
                source.fdt().settings().codePage(), fdt.settings().codePage());
        changing = source.fdt().definitions().stream()
                .filter(field -> !field.isGroup()
                        && (field.has(FieldOption.LB) != targetOf(field).has(FieldOption.LB)
                                || (recodes && field.format().isText())))
                .toList();
    }

    private FieldDefinition targetOf(FieldDefinition field) {
        return fdt.named(field.name()).orElseThrow();
    }

    @Override
    public Fdt fdt() {
        return fdt;
    }

    @Override
    public DataFormat format() {
        return source.format();
    }

    @Override
    public Optional<InputRecord> next() throws IOException {
        Optional<InputRecord> next = source.next();
        if (next.isEmpty()) {
            return next;
        }
        InputRecord input = next.get();
        incoming.beginRecord();
        try {
            FileRecord moved = input.record().under(fdt);
            requireCounts(moved);
            for (FieldDefinition field : changing) {
                FieldDefinition target = targetOf(field);
                for (int occurrence = 0; occurrence < moved.occurrences(target); occurrence++) {
                    for (int index = 0; index < moved.count(target, occurrence); index++) {
                        moved.set(
                                target,
                                occurrence,
                                index,
                                convert(field, target, moved.get(target, occurrence, index), input.large()));
                    }
                }
            }
            return Optional.of(new InputRecord(
                    input.where(), input.isn(), moved, recodes ? incoming.large() : input.large(), input.original()));
        } catch (BadValueException e) {
            throw new InputException(input.where(), e.reason());
        }
    }

    private void requireCounts(FileRecord record) {
        for (FieldDefinition field :
                source.fdt().settings().mostValues() > fdt.settings().mostValues()
                        ? fdt.definitions()
                        : List.<FieldDefinition>of()) {
            int occurrences = record.occurrences(field);
            if (occurrences > field.mostValues()
                    || IntStream.range(0, occurrences)
                            .anyMatch(occurrence -> record.count(field, occurrence) > field.mostValues())) {
                throw TextValues.misfit(field, "it has more than " + field.mostValues() + " values, which needs MUPEX");
            }
        }
    }

    private byte[] convert(FieldDefinition field, FieldDefinition target, byte[] value, LargeValues large)
            throws IOException {
        if (!recodes && target.has(FieldOption.LB)) {
            return large.keep(value);
        }
        if (TextValues.isStreamed(field, value)) {
            return incoming.take(target, texts, out -> TextValues.recode(field, target, large.open(value), out));
        }
        byte[] converted =
                texts.ofStored(target, TextValues.recoded(field, target, TextValues.whole(field, value, large)));
        if (value.length <= target.length() && converted.length > target.length()) {
            throw TextValues.strict(false).withoutHint().tooLong(target, converted, converted.length);
        }
        return incoming.keep(target, converted);
    }

    @Override
    public void close() throws IOException {
        try (incoming) {
            source.close();
        }
    }
}
