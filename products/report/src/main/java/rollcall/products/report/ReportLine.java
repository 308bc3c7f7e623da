package rollcall.products.report;

import java.util.List;

/**
 * One line of a report. A cell is a string or a decimal number.
 *
 * @param keys how many of its key cells hold; fewer than all in the total of a break, and none in that of the report
 */
public record ReportLine(List<Object> cells, int keys, boolean isTotal) {}
