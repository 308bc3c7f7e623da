package rollcall.products.report;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** Puts a summary in order, with the totals of its breaks. Totals cover the entries that ADALIMIT and LIMIT leave out, too. */
public final class SummaryLines {
    private final Summary summary;
    private final ReportOptions options;
    private final int keys;
    private final Totals all;
    private final List<ReportLine> lines = new ArrayList<>();
    private int entriesLeft;

    private SummaryLines(Summary summary, ReportOptions options) {
        this.summary = summary;
        this.options = options;
        keys = summary.outline().keys().size();
        all = totalOf(summary.entries.entrySet());
        entriesLeft = options.number(ReportOption.LIMIT);
    }

    public static void write(Summary summary, ReportOptions options, ZoneId zone, ReportWriter writer) {
        List<ReportLine> lines = new SummaryLines(summary, options).lines();
        List<Column> columns = new ArrayList<>();
        for (Column column : summary.outline().columns()) {
            int width = lines.stream()
                    .mapToInt(line ->
                            TextReport.textOf(line.cells().get(columns.size())).length())
                    .max()
                    .orElse(0);
            columns.add(Column.of(column.name(), column.title(), column.type(), width));
        }
        writer.begin(new Heading(
                options,
                summary.isEmpty() ? "" : Heading.stamp(summary.from(), zone),
                summary.isEmpty() ? "" : Heading.stamp(summary.thru(), zone),
                columns,
                summary.outline().keys().size(),
                summary.lost()));
        lines.forEach(writer::line);
        writer.end();
    }

    private List<ReportLine> lines() {
        List<Map.Entry<List<Object>, Totals>> entries = new ArrayList<>(summary.entries.entrySet());
        Comparator<Map.Entry<List<Object>, Totals>> byKeys = (a, b) -> {
            int order = 0;
            for (int i = 0; order == 0 && i < keys; i++) {
                order = CardRule.compare(a.getKey().get(i), b.getKey().get(i));
            }
            return order;
        };
        ReportOption.Order order = options.order();
        switch (order) {
            case SORTED -> entries.sort(byKeys);
            case SORTEDDE -> entries.sort(byKeys.reversed());
            case USAGE -> entries.sort(highestFirst(Totals::count).thenComparing(byKeys));
            case SUMFIELD -> entries.sort(highestFirst(Totals::firstFigure).thenComparing(byKeys));
            case PHYSICAL -> {}
        }
        boolean hasFigures = !summary.outline().measures().isEmpty();
        boolean sorted = order == ReportOption.Order.SORTED || order == ReportOption.Order.SORTEDDE;
        if (sorted && hasFigures && !options.text(ReportOption.BREAK).equals("N")) {
            addBreaks(entries, 1);
        } else {
            entries.forEach(this::addEntry);
        }
        if (hasFigures && keys > 0 && !entries.isEmpty()) {
            add(entries.get(0).getKey(), all, 0);
        }
        return lines;
    }

    private static Comparator<Map.Entry<List<Object>, Totals>> highestFirst(ToLongFunction<Totals> figure) {
        return (a, b) -> Long.compare(figure.applyAsLong(b.getValue()), figure.applyAsLong(a.getValue()));
    }

    /** The entries agree in the keys in front of this level. */
    private void addBreaks(List<Map.Entry<List<Object>, Totals>> entries, int level) {
        if (level >= keys) {
            entries.forEach(this::addEntry);
            return;
        }
        for (int start = 0, end = 0; start < entries.size(); start = end) {
            List<Object> key = entries.get(start).getKey();
            while (end < entries.size()
                    && entries.get(end).getKey().get(level - 1).equals(key.get(level - 1))) {
                end++;
            }
            List<Map.Entry<List<Object>, Totals>> group = entries.subList(start, end);
            int before = lines.size();
            addBreaks(group, level + 1);
            boolean single =
                    key.get(level).equals(group.get(group.size() - 1).getKey().get(level));
            if (lines.size() > before
                    && (!single || options.text(ReportOption.BREAK).equals("ALL"))) {
                add(key, totalOf(group), level);
            }
        }
    }

    private Totals totalOf(Collection<Map.Entry<List<Object>, Totals>> entries) {
        Totals total = new Totals(summary.outline());
        entries.forEach(entry -> total.add(entry.getValue()));
        return total;
    }

    private void addEntry(Map.Entry<List<Object>, Totals> entry) {
        if (entriesLeft > 0 && entry.getValue().count() >= options.number(ReportOption.ADALIMIT)) {
            entriesLeft--;
            add(entry.getKey(), entry.getValue(), keys);
        }
    }

    private void add(List<Object> key, Totals totals, int level) {
        List<Object> cells = new ArrayList<>();
        for (int i = 0; i < keys; i++) {
            cells.add(i < level ? summary.outline().keys().get(i).cell(key.get(i)) : "");
        }
        for (int i = 0; i < summary.outline().measures().size(); i++) {
            cells.add(totals.cell(i, all, summary.seconds()));
        }
        lines.add(new ReportLine(cells, level, level < keys));
    }
}
