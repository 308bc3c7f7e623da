package rollcall.products.report;

import java.util.List;

/** A detail report at work: a line for each event, up to its LIMIT. */
public final class Listing<E> {
    private final Heading heading;
    private final List<ReportField<E>> fields;
    private final ReportWriter writer;
    private long left;
    private boolean begun;

    public Listing(Definition<E> definition, ReportWriter writer) {
        this.writer = writer;
        fields = definition.keys();
        heading = new Heading(definition.options(), "", "", definition.outline().columns(), fields.size(), 0);
        left = definition.options().number(ReportOption.LIMIT);
    }

    /** For an event that has passed the filter. */
    public void add(E event) {
        if (left > 0) {
            left--;
            begin();
            writer.line(new ReportLine(
                    fields.stream().map(field -> field.cell(event)).toList(), fields.size(), false));
        }
    }

    private void begin() {
        if (!begun) {
            begun = true;
            writer.begin(heading);
        }
    }

    public void end() {
        begin();
        writer.end();
    }
}
