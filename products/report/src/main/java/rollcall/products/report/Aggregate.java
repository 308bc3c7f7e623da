package rollcall.products.report;

/** What a summary works out for each break, in the order of its columns. */
public enum Aggregate {
    /** The earliest date or time. */
    FIRST("", ""),
    LAST("", ""),
    SUM("SUM", "Total"),
    MIN("MINIMUM", "Min"),
    MAX("MAXIMUM", "Max"),
    AVG("AVERAGE", "Avg"),
    P50("P50", "P50"),
    P99("P99", "P99"),
    /** The sum, as a share of that of the whole report. */
    PCT("PERCENT", "Pct"),
    /** The sum for each second of the report. */
    RATE("RATE", "Rate"),
    /** The sum times a factor. */
    COST("COST", "Cost");

    /** The name of its card; empty if it has none. */
    public final String card;

    final String title;

    Aggregate(String card, String title) {
        this.card = card;
        this.title = title;
    }

    boolean isPercentile() {
        return this == P50 || this == P99;
    }
}
