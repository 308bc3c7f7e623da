package rollcall.products.auditre;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.exchange.FieldValues;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.InputException;
import rollcall.products.calls.LoggedChange;
import rollcall.products.report.BatchPass;
import rollcall.products.report.Column;
import rollcall.products.report.Heading;
import rollcall.products.report.ReportField;
import rollcall.products.report.ReportLine;
import rollcall.products.report.ReportOption;
import rollcall.products.report.ReportWriter;
import rollcall.svc.batch.ReportFormat;

/** A report with AUDIT or SHOW cards: the fields that each change has touched, and then a summary for each file. */
final class AuditReport implements BatchPass.Layout<LoggedChange> {
    private static final int VALUE_WIDTH = 72;

    /** What the cards mean under one layout of a file. */
    private record Plan(Fdt fdt, List<FieldCard.Item> printed, List<FieldCard.Item> counted) {}

    /** @param mark B or A for an image, an asterisk for a key, and empty for what is only shown */
    @SuppressWarnings("ArrayRecordComponent")
    private record Line(String mark, FieldCard.Item item, FieldValues.Place place, byte @Nullable [] value) {
        String text() {
            return value == null ? "" : item.textOf(value);
        }
    }

    private record Layout(int file, String fdt) {}

    private final List<FieldCard> cards;
    private final Consumer<String> warnings;
    private final BatchPass.Output<LoggedChange> output;
    private final Map<Layout, Plan> plans = new HashMap<>();
    private final SortedMap<Integer, FieldSummary> summaries = new TreeMap<>();
    private long left;

    AuditReport(List<FieldCard> cards, Consumer<String> warnings, BatchPass.Output<LoggedChange> output) {
        this.cards = cards;
        this.warnings = warnings;
        this.output = output;
        left = output.definition().options().number(ReportOption.LIMIT);
        List<Column> columns = isText()
                ? List.of(Column.text("CHANGE", "CHANGE", VALUE_WIDTH), Column.text("LONG_NAME", "LONG-NAME", 32))
                : Stream.concat(
                                heading().stream().map(ReportField::column),
                                Stream.of("IMAGE", "FIELD", "OCC", "VALUE", "LONG_NAME")
                                        .map(name -> Column.text(name, name, 1)))
                        .toList();
        output.writer().begin(new Heading(output.definition().options(), "", "", columns, columns.size(), 0));
    }

    private boolean isText() {
        return output.format() == ReportFormat.TEXT;
    }

    /** CSV and JSON always say what became of the transaction. */
    private List<ReportField<LoggedChange>> heading() {
        return Stream.concat(
                        output.definition().order().stream(),
                        output.definition().catalog().find("STATUS").filter(any -> !isText()).stream())
                .distinct()
                .toList();
    }

    private Plan plan(Layout layout) {
        if (layout.fdt().isEmpty()) {
            throw new InputException(
                    cards.get(0).where(),
                    "the log has changes of file " + layout.file() + " in front of its layout; begin with a whole log");
        }
        Fdt fdt = FdtParser.parse(layout.fdt());
        List<FieldCard.Item> printed = cards.stream()
                .filter(card -> card.isFor(layout.file()))
                .flatMap(card -> card
                        .itemsIn(
                                fdt,
                                name -> warnings.accept(card.where() + ": file " + layout.file()
                                        + (plans.keySet().stream().anyMatch(other -> other.file() == layout.file())
                                                ? ", in a later layout,"
                                                : "")
                                        + " has no field " + name + "; the nearest is "
                                        + Abbreviations.nearest(
                                                name,
                                                fdt.definitions().stream()
                                                        .flatMap(field -> Stream.of(field.name(), field.longName()))
                                                        .filter(known -> !known.isEmpty())
                                                        .toList())))
                        .stream())
                .toList();
        List<FieldCard.Item> counted = FieldCard.all(fdt, FieldCard.Role.AUDITED).stream()
                .map(whole -> printed.stream()
                        .filter(item -> item.name().equals(whole.name()))
                        .findFirst()
                        .orElse(whole))
                .toList();
        return new Plan(fdt, printed, counted);
    }

    @Override
    public void add(LoggedChange logged) {
        Layout layout = new Layout(logged.file(), logged.layout());
        Plan plan = plans.containsKey(layout) ? requireNonNull(plans.get(layout)) : plan(layout);
        plans.put(layout, plan);
        Optional<FileRecord> before = logged.change().before().map(image -> RecordCodec.expand(plan.fdt, image));
        Optional<FileRecord> after = logged.change().after().map(image -> RecordCodec.expand(plan.fdt, image));
        if (logged.status() != LoggedChange.Status.BACKEDOUT) {
            FieldSummary summary = summaries.computeIfAbsent(logged.file(), FieldSummary::new);
            summary.count(logged.type());
            plan.counted.forEach(item -> summary.count(
                    item, logged.type(), !changesOf(item, before, after).isEmpty()));
        }
        List<Line> keys = new ArrayList<>();
        List<Line> others = new ArrayList<>();
        for (FieldCard.Item item : plan.printed) {
            List<Line> changes = changesOf(item, before, after);
            Set<FieldValues.Place> changed = changes.stream().map(Line::place).collect(toCollection(TreeSet::new));
            // A key is printed as it is now, and with its old value too if that has changed.
            boolean isKey = item.role() == FieldCard.Role.KEY;
            item.valuesIn(after.or(() -> before)).forEach((place, value) -> {
                if (isKey || (item.role() == FieldCard.Role.SHOWN && !changed.contains(place))) {
                    (isKey ? keys : others).add(new Line(isKey ? "*" : "", item, place, value));
                }
            });
            if (!isKey || logged.type() == LoggedChange.Type.UPDATE) {
                others.addAll(changes);
            }
        }
        if ((!others.isEmpty() || logged.type() != LoggedChange.Type.UPDATE) && left-- > 0) {
            print(
                    logged,
                    Stream.concat(keys.stream(), others.stream()).filter(once()).toList());
        }
    }

    /** Two cards, or a key and ALL, may name one field. */
    private static Predicate<Line> once() {
        Set<String> seen = new HashSet<>();
        return line -> seen.add(line.mark + line.item.name() + line.place.indexes());
    }

    /** Of an added or deleted record, the values that are not null. */
    private static List<Line> changesOf(FieldCard.Item item, Optional<FileRecord> before, Optional<FileRecord> after) {
        SortedMap<FieldValues.Place, byte[]> old = item.valuesIn(before);
        SortedMap<FieldValues.Place, byte[]> now = item.valuesIn(after);
        List<Line> lines = new ArrayList<>();
        for (FieldValues.Place place :
                Stream.of(old, now).flatMap(values -> values.keySet().stream()).collect(toCollection(TreeSet::new))) {
            // With NC, having no value is not the same as the null value.
            byte[] absent = item.field().has(FieldOption.NC) ? null : StoredValues.NULL;
            if (!Arrays.equals(old.getOrDefault(place, absent), now.getOrDefault(place, absent))) {
                before.ifPresent(any -> lines.add(new Line("B", item, place, old.get(place))));
                after.ifPresent(any -> lines.add(new Line("A", item, place, now.get(place))));
            }
        }
        return lines;
    }

    private void print(LoggedChange logged, List<Line> lines) {
        if (isText()) {
            boolean unfinished = logged.status() == LoggedChange.Status.OPEN
                    && heading().stream().noneMatch(field -> field.name().equals("STATUS"));
            write(Stream.of(
                    heading().stream()
                            .map(field -> (field.column().type() != Column.Type.NUMBER ? "" : field.name() + " ")
                                    + field.shown(logged))
                            .collect(joining("  ", "", unfinished ? "  OPEN" : "")),
                    ""));
        }
        for (Line line : lines) {
            String indexes = line.place.indexes();
            if (isText()) {
                printText(
                        "  %-3s%s%s = "
                                .formatted(
                                        line.mark.matches("[AB]") ? line.mark + ":" : line.mark,
                                        line.item.name(),
                                        indexes.isEmpty() ? "" : " " + indexes),
                        line);
            } else {
                write(Stream.concat(
                        heading().stream().map(field -> field.cell(logged)),
                        Stream.of(line.mark, line.item.name(), indexes, line.text(), line.item.longName())));
            }
        }
    }

    /** A long value goes on in further lines, since a cut might hide just what has changed. */
    private void printText(String start, Line line) {
        String text = line.text();
        int room = VALUE_WIDTH - start.length();
        for (int from = 0; from == 0 || from < text.length(); from += room) {
            write(Stream.of(
                    (from == 0 ? start : " ".repeat(start.length()))
                            + text.substring(from, Math.min(text.length(), from + room)),
                    from == 0 ? line.item.longName() : ""));
        }
    }

    private void write(Stream<?> cells) {
        List<Object> all = List.copyOf(cells.toList());
        output.writer().line(new ReportLine(all, all.size(), false));
    }

    @Override
    public void end() {
        output.writer().end();
        if (output.format() == ReportFormat.CSV && !summaries.isEmpty()) {
            ReportWriter.divider(output.format()).forEach(output.lines());
        }
        summaries.values().forEach(summary -> summary.write(output.definition().options(), output.writer()));
    }
}
