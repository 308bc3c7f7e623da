package rollcall.svc.batch;

/** The forms that a report comes in. */
public enum ReportFormat {
    TEXT,
    CSV,
    JSON,
    JSONL
}
