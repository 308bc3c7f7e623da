package rollcall.products.report;

/** Turns the results of one report into lines of one format. A summary that has begun again has several headings. */
public interface ReportWriter {
    void begin(Heading heading);

    void line(ReportLine line);

    void end();
}
