package rollcall.products.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcall.nucleus.exchange.FieldValues;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.InputException;
import rollcall.products.calls.FieldColumns;
import rollcall.products.report.CardRule;
import rollcall.products.report.Column;
import rollcall.products.report.FieldCatalog;
import rollcall.products.report.Filter;
import rollcall.products.report.ReportField;

/** A filter's conditions under one layout. They are the report engine's rules, over the fields of the record and of the command. */
final class Conditions implements Predicate<Touched> {
    /** An image, a name, the indexes, and the start and length of a part. */
    private static final Pattern REFERENCE = Pattern.compile(
            "(?:([BA])I\\.)?([^()]+)(?:\\(([0-9]{1,3})(?:,([0-9]{1,3}))?\\))?(?:\\(([0-9]{1,5}):([0-9]{1,5})\\))?");

    private final Fdt fdt;
    private final FieldCatalog<LoggedCommand> commands;
    private final boolean includes;
    private final Filter<Touched> groups;
    private boolean readsData;

    /** @throws InputException if a rule does not fit the layout */
    Conditions(AuditDefinitions.RecordFilter filter, Fdt fdt, FieldCatalog<LoggedCommand> commands) {
        this.fdt = fdt;
        this.commands = commands;
        includes = filter.includes();
        groups = new Filter<>(
                filter.groups().stream()
                        .map(group -> group.stream().map(this::rule).toList())
                        .toList(),
                List.of());
    }

    private CardRule<Touched> rule(Card card) {
        try {
            CardRule.Form form = CardRule.Form.of(card.text());
            ReportField<Touched> field = field(form.field());
            if (!form.operand().matches("(?i)[BA]I\\..+")) {
                return form.on(field);
            }
            ReportField<Touched> other = field(form.operand().toUpperCase(Locale.ROOT));
            if (other.column().type() != field.column().type()
                    || other.column().scale() != field.column().scale()) {
                throw new BadValueException(form.field() + " and " + form.operand() + " are not of one kind");
            }
            return new CardRule.Form(form.field(), form.operator(), "0")
                    .on(new ReportField<>(
                            Column.number(form.field(), "", 1),
                            ReportField.Use.MANY,
                            touched -> compare(field.values(touched), other.values(touched)),
                            ""));
        } catch (BadValueException e) {
            throw new InputException(card.where(), e.reason());
        }
    }

    /** Value by value. Where only one side has any, they differ, but neither is less. */
    private static List<Long> compare(List<?> some, List<?> others) {
        return some.isEmpty() == others.isEmpty()
                ? List.of((long) Arrays.compare(some.toArray(), others.toArray(), CardRule::compare))
                : List.of();
    }

    private ReportField<Touched> field(String reference) {
        Matcher form = REFERENCE.matcher(reference);
        FieldDefinition field = form.matches()
                ? fdt.labelled(form.group(2)).filter(found -> !found.isGroup()).orElse(null)
                : null;
        if (field == null) {
            ReportField<LoggedCommand> ofCommand = commands.find(reference)
                    .orElseThrow(
                            () -> new BadValueException("neither the file nor a command has a field " + reference));
            return new ReportField<>(
                    ofCommand.column(),
                    ofCommand.use(),
                    touched -> ofCommand.name().equals("ISN")
                            ? touched.isn()
                            : ofCommand.reader().apply(touched.source().command()),
                    "");
        }
        List<Integer> indexes = Stream.of(form.group(3), form.group(4))
                .filter(Objects::nonNull)
                .map(Integer::valueOf)
                .toList();
        int start = form.group(5) == null ? 0 : Integer.parseInt(form.group(5));
        int length = form.group(6) == null ? 0 : Integer.parseInt(form.group(6));
        if (indexes.size() > (field.isPeriodic() ? 1 : 0) + (field.has(FieldOption.MU) ? 1 : 0)
                || (form.group(5) != null && (start == 0 || !field.format().isText()))) {
            throw new BadValueException(reference + " has an index or a part that " + field.label() + " cannot have");
        }
        readsData = true;
        String image = Objects.toString(form.group(1), "BA");
        return new ReportField<>(
                FieldColumns.columnOf(field, reference),
                ReportField.Use.MANY,
                touched -> Stream.of(
                                touched.before().filter(any -> image.contains("B")),
                                touched.after().filter(any -> image.contains("A")))
                        .flatMap(Optional::stream)
                        .flatMap(record -> FieldValues.of(record, List.of(field)).entrySet().stream())
                        .filter(value -> isAt(value.getKey(), indexes))
                        .map(value -> FieldColumns.comparable(field, value.getValue()))
                        .map(value -> start > 0 && value instanceof String text
                                ? text.substring(
                                                Math.min(start - 1, text.length()),
                                                Math.min(start - 1 + length, text.length()))
                                        .stripTrailing()
                                : value)
                        .toList(),
                "");
    }

    private static boolean isAt(FieldValues.Place place, List<Integer> indexes) {
        return IntStream.of(place.occurrence(), place.index())
                .filter(index -> index > 0)
                .limit(indexes.size())
                .boxed()
                .toList()
                .equals(indexes);
    }

    /** What has no image cannot be judged by its data, and passes. */
    @Override
    public boolean test(Touched touched) {
        return (readsData && !touched.hasImage()) || groups.test(touched) == includes;
    }
}
