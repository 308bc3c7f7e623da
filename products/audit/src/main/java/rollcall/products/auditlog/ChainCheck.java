package rollcall.products.auditlog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import rollcall.operator.cards.Location;

/** Follows the hash chain of an audit log from its anchor to its head. It may run while the server writes. */
public final class ChainCheck {
    /** Begins the text of the entry that tells of a new anchor. */
    static final String EXPIRED = "Entries have expired through ";

    /** @param fault the first thing that is wrong; empty if the log is whole */
    public record Result(long first, Link last, Optional<String> fault) {}

    private final Optional<Link> known;
    private Link last;
    private Link announced = Link.ORIGIN;
    private Optional<String> fault = Optional.empty();

    private ChainCheck(Link anchor, Optional<Link> known) {
        last = anchor;
        this.known = known;
    }

    /** @param known a head that was noted elsewhere, which shows a chain that has been written anew */
    public static Result of(Path directory, Optional<Link> known) throws IOException {
        Head head = Head.read(directory);
        ChainCheck run = new ChainCheck(head.anchor(), known);
        for (Segment segment : head.segmentsIn(directory)) {
            if (run.fault.isEmpty()) {
                run.check(segment, head.lengthOf(segment), segment.first() < head.segment());
            }
        }
        return new Result(head.anchor().number() + 1, run.last, run.fault.or(() -> run.faultAtEnd(head, directory)));
    }

    /** The link of a file's last entry; empty if it is not whole. */
    static Optional<Link> endOf(Segment segment, Link before) throws IOException {
        ChainCheck run = new ChainCheck(before, Optional.empty());
        run.check(segment, Long.MAX_VALUE, false);
        return Optional.of(run.last).filter(any -> run.fault.isEmpty());
    }

    private void check(Segment segment, long length, boolean indexed) throws IOException {
        SegmentIndex index = new SegmentIndex();
        long[] line = {0};
        segment.read(0, length, (offset, text) -> {
            line[0]++;
            fault = faultOf(text, index, offset)
                    .map(cause -> new Location(segment.file().toString(), line[0]) + ": " + cause);
            return fault.isEmpty();
        });
        if (fault.isEmpty()
                && indexed
                && Files.exists(segment.indexFile())
                && !Arrays.equals(Files.readAllBytes(segment.indexFile()), index.toBytes())) {
            fault = Optional.of(segment.indexFile()
                    + ": the index does not match its entries; searches do without one that is deleted");
        }
    }

    private Optional<String> faultOf(byte[] line, SegmentIndex index, long offset) {
        long expected = last.number() + 1;
        AuditEntry entry;
        try {
            entry = AuditEntry.parse(line);
        } catch (IOException e) {
            return Optional.of("event " + expected + " has been changed or cut, and cannot be read");
        }
        Optional<Link> next = last.follow(line);
        if (entry.number() != expected) {
            return Optional.of("event " + entry.number() + " stands where " + expected + " belongs: events have been "
                    + (entry.number() > expected ? "removed or reordered" : "repeated or reordered"));
        } else if (next.isEmpty()) {
            return Optional.of("event " + expected + " has been changed");
        }
        last = next.get();
        index.add(entry, offset);
        String text = entry.request().getOrDefault(AuditEntry.TEXT, "");
        if (entry.is(AuditEntry.Mark.CONTROL) && text.matches(EXPIRED + "[0-9]{1,18}:[0-9a-f]{64}")) {
            announced = Link.parse(text.substring(EXPIRED.length()));
        }
        return known.filter(noted -> noted.number() == expected && !noted.equals(last))
                .map(noted ->
                        "event " + expected + " has another hash than was noted: the chain has been written anew");
    }

    private Optional<String> faultAtEnd(Head head, Path directory) {
        long end = Math.max(head.last().number(), known.map(Link::number).orElse(0L));
        String cause = last.number() < end
                ? "the tail has been cut: it ends with event " + last.number() + ", and the head is " + end
                : !last.equals(head.last())
                        ? "its last event is not the one that HEAD records"
                        : !announced.equals(head.anchor())
                                ? "it begins behind event " + head.anchor().number()
                                        + ", and no entry tells of that expiry"
                                : known.filter(noted -> noted.number()
                                                                < head.anchor().number()
                                                        || (noted.number()
                                                                        == head.anchor()
                                                                                .number()
                                                                && !noted.equals(head.anchor())))
                                                .isPresent()
                                        ? "the noted head has expired, or is not this log's"
                                        : "";
        return Optional.of(directory + ": " + cause).filter(any -> !cause.isEmpty());
    }
}
