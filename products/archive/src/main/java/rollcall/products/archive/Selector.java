package rollcall.products.archive;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.exchange.TextValues;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.Numbers;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.products.rule.NotEqual;
import rollcall.products.rule.Operator;
import rollcall.products.rule.RecordComparisons;
import rollcall.products.rule.Rule;

/** Finds the records of a source that meet a condition. Descriptors narrow them down, and each is then judged as it is committed. For one thread. */
final class Selector {
    /** A record that has been read. */
    @SuppressWarnings("ArrayRecordComponent")
    record Found(String source, long isn, byte[] image, FileRecord record) {}

    private final Action action;
    private final RecordCalls calls;
    private final Runnable checkCancel;
    private final TextValues texts = TextValues.strict(true).withoutHint();

    Selector(Action action, RecordCalls calls, Runnable checkCancel) {
        this.action = action;
        this.calls = calls;
        this.checkCancel = checkCancel;
    }

    FileAddress addressOf(String source) {
        return requireNonNull(action.sources().get(source));
    }

    Fdt layoutOf(String source) {
        return calls.layout(addressOf(source)).fdt();
    }

    /** @throws InputException if the file has no such field */
    FieldDefinition field(Script.FieldName name) {
        Fdt fdt = layoutOf(name.file());
        return fdt.labelled(name.field())
                .orElseThrow(() -> new InputException(
                        name.where(),
                        name.file() + " has no field " + name.field() + "; the nearest is "
                                + Abbreviations.nearest(
                                        name.field(),
                                        fdt.definitions().stream()
                                                .flatMap(field -> Stream.of(field.name(), field.longName()))
                                                .filter(known -> !known.isEmpty())
                                                .toList())));
    }

    /** Looks up all that a condition names, so that a mistake shows before anything is done. */
    void check(Script.Condition condition) {
        partsOf(condition).forEach(this::check);
        if (condition instanceof Script.Compare compare) {
            FieldDefinition field = field(compare.field());
            FieldDefinition other = compare.outer().map(this::field).orElse(field);
            if (field.isGroup() || other.isGroup() || kindOf(field) != kindOf(other)) {
                throw new InputException(
                        compare.field().where(),
                        field.isGroup() || other.isGroup()
                                ? "a group cannot be compared"
                                : field.label() + " and " + other.label() + " are not of one kind");
            }
            literals(compare);
        }
    }

    /** Stored values of one kind are equal if their bytes are. */
    private static int kindOf(FieldDefinition field) {
        return field.format().isText()
                ? -1
                : field.format() == Format.G ? -2 : field.traits().decimals();
    }

    private static List<Script.Condition> partsOf(Script.Condition condition) {
        return condition instanceof Script.Both both
                ? both.parts()
                : condition instanceof Script.Either either ? either.parts() : List.of();
    }

    private List<byte[]> literals(Script.Compare compare) {
        try {
            return compare.values().stream()
                    .map(text -> texts.of(field(compare.field()), text))
                    .toList();
        } catch (BadValueException e) {
            throw new InputException(compare.field().where(), e.reason());
        }
    }

    private List<byte[]> operands(Script.Compare compare, Map<String, Found> outer) {
        return compare.outer()
                .map(name ->
                        RecordComparisons.valuesOf(requireNonNull(outer.get(name.file())).record, field(name)).stream()
                                .flatMap(value -> storedIn(field(compare.field()), field(name), value).stream())
                                .toList())
                .orElseGet(() -> literals(compare));
    }

    /** Empty if the code page of the field lacks a character of the value, so that none of its own values is equal to it. */
    private static Optional<byte[]> storedIn(FieldDefinition field, FieldDefinition from, byte[] value) {
        try {
            return Optional.of(TextValues.recoded(from, field, value));
        } catch (BadValueException e) {
            return Optional.empty();
        }
    }

    Optional<Found> read(String source, long isn) {
        checkCancel.run();
        try {
            return calls.read(addressOf(source), isn)
                    .map(image -> new Found(
                            source, isn, image, calls.layout(addressOf(source)).unpack(image)));
        } catch (ResponseException e) {
            throw new CallFailure(e.response().code(), 0, "from " + addressOf(source) + ": its layout has changed");
        }
    }

    /** The records above an ISN that meet the condition, in the order of their ISNs. Each is read when the iterator gets to it. */
    Iterator<Found> select(Script.Extract extract, Map<String, Found> outer, long above) {
        FileAddress file = addressOf(extract.file());
        Rule<FileRecord> rule = ruleOf(extract.condition(), outer);
        Optional<RoaringBitmap> candidates = candidates(extract.condition(), file, outer);
        LongUnaryOperator next = isn -> candidates
                .map(isns -> isn >= Isns.MAX ? 0 : Math.max(0, isns.nextValue((int) (isn + 1))))
                .orElseGet(() -> calls.isnAbove(file, isn));
        return LongStream.iterate(next.applyAsLong(above), isn -> isn != 0, next)
                .mapToObj(isn -> read(extract.file(), isn))
                .filter(found -> found.isPresent() && rule.test(found.get().record))
                .map(Optional::get)
                .iterator();
    }

    /** The ISNs that the descriptors allow for a condition; empty if every record must be read. */
    private Optional<RoaringBitmap> candidates(Script.Condition condition, FileAddress file, Map<String, Found> outer) {
        if (condition instanceof Script.Compare compare) {
            return Optional.of(compare)
                    .filter(this::isIndexed)
                    .map(any -> RoaringBitmap.or(operands(compare, outer).stream()
                            .map(value -> search(compare, file, value))
                            .iterator()));
        }
        // Where a join leaves a few records, a range over the whole file would only cost time.
        List<Script.Condition> equal = partsOf(condition).stream()
                .filter(part -> part instanceof Script.Compare compare
                        && compare.operator() == Operator.EQ
                        && isIndexed(compare))
                .sorted(Comparator.comparing(
                        part -> ((Script.Compare) part).outer().isEmpty()))
                .limit(1)
                .toList();
        List<Optional<RoaringBitmap>> parts = (condition instanceof Script.Both && !equal.isEmpty()
                        ? equal
                        : partsOf(condition))
                .stream().map(part -> candidates(part, file, outer)).toList();
        return condition instanceof Script.Both
                ? parts.stream().flatMap(Optional::stream).reduce((a, b) -> RoaringBitmap.and(a, b))
                : parts.stream().allMatch(Optional::isPresent)
                        ? parts.stream().flatMap(Optional::stream).reduce((a, b) -> RoaringBitmap.or(a, b))
                        : Optional.empty();
    }

    /** Whether a search can answer a comparison. A range of text is not searched, since a descriptor may be in the order of another code page. */
    private boolean isIndexed(Script.Compare compare) {
        FieldDefinition field = field(compare.field());
        return field.has(FieldOption.DE)
                && field.format() != Format.G
                && field.format() != Format.W
                && (field.codePage() == null || !field.has(FieldOption.NV))
                && field.traits().mask() == null
                && (compare.operator() == Operator.EQ
                        || (compare.operator() != Operator.NE
                                && !field.format().isText()
                                && compare.outer().isEmpty()));
    }

    private RoaringBitmap search(Script.Compare compare, FileAddress file, byte[] value) {
        FieldDefinition field = field(compare.field());
        boolean text = field.format().isText();
        if (text
                ? value.length > Format.A.maxLength()
                : !field.format().holds(StoredValues.number(value), field.capacity())) {
            return new RoaringBitmap();
        }
        byte[] bytes = text
                ? StoredValues.padded(value, Math.max(1, value.length))
                : Numbers.encode(StoredValues.number(value), field.format(), field.capacity());
        return calls.find(
                file, field.name() + "," + bytes.length + "," + field.format() + "," + compare.operator() + ".", bytes);
    }

    /** What a condition means under the present layouts, with the values of the outer records as its constants. */
    private Rule<FileRecord> ruleOf(Script.Condition condition, Map<String, Found> outer) {
        if (condition instanceof Script.Compare compare) {
            return RecordComparisons.of(
                    field(compare.field()),
                    compare.operator(),
                    operands(compare, outer),
                    NotEqual.PRESENT_AND_NO_VALUE_EQUALS);
        }
        List<Rule<FileRecord>> parts =
                partsOf(condition).stream().map(part -> ruleOf(part, outer)).toList();
        return condition instanceof Script.Either ? Rule.anyOf(parts) : Rule.allOf(parts);
    }
}
