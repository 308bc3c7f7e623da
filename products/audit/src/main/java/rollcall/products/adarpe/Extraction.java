package rollcall.products.adarpe;

import static rollcall.products.adarpe.AdarpeMessages.ERROR_133;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import rollcall.nucleus.log.KeptRecords;
import rollcall.operator.display.Table;
import rollcall.operator.message.NoticeException;
import rollcall.products.auditlog.AuditEntry;
import rollcall.products.auditlog.ChangeRecord;
import rollcall.products.calls.FileRights;
import rollcall.storage.files.LogStreamWriter;
import rollcall.svc.batch.Step;

/** One pass: hands each change to the extracts that want it, at once or when its transaction has committed. */
final class Extraction {
    private record TransactionId(int database, long number) {}

    private final List<ExtractOutput> outputs;
    private final KeptRecords kept;
    private final FileRights rights;
    private final Step step;
    private final Map<TransactionId, List<KeptRecords.Ticket>> open = new LinkedHashMap<>();
    private final Set<String> subscriptions = new TreeSet<>();
    private final Set<String> destinations = new TreeSet<>();
    private long read;
    private long gaps;

    Extraction(List<ExtractOutput> outputs, KeptRecords kept, FileRights rights, Step step) {
        this.outputs = outputs;
        this.kept = kept;
        this.rights = rights;
        this.step = step;
    }

    private static ChangeRecord decode(ByteBuffer body) {
        try {
            return ChangeRecord.decode(body.duplicate());
        } catch (IOException | BufferUnderflowException | NoSuchElementException e) {
            throw new NoticeException(ERROR_133.with());
        }
    }

    private static TransactionId transactionOf(AuditEntry entry) {
        return new TransactionId(entry.database(), entry.transaction());
    }

    /** One that an earlier run has left. The extracts that do not wait have had it then. */
    void takeCarried(ByteBuffer body) {
        open.computeIfAbsent(transactionOf(decode(body).entry()), any -> new ArrayList<>())
                .add(kept.keep(body));
    }

    void take(ByteBuffer body) {
        step.checkCancel();
        read++;
        ChangeRecord record = decode(body);
        AuditEntry entry = record.entry();
        if (entry.is(AuditEntry.Mark.GAP)) {
            noteGap("database " + entry.database() + " at " + entry.time() + ": "
                    + entry.request().get(AuditEntry.TEXT));
        } else if (entry.is(AuditEntry.Mark.BACKOUT) && entry.file() != 0) {
            dropTakenBackBy(entry);
        } else if (entry.is(AuditEntry.Mark.COMMIT) || entry.is(AuditEntry.Mark.BACKOUT)) {
            end(record);
        } else {
            boolean waits = false;
            subscriptions.add(entry.subscription());
            destinations.add(record.destination());
            for (ExtractOutput output : outputs.stream()
                    .filter(some -> some.extract.selects(record))
                    .toList()) {
                rights.admit(entry.database(), entry.file());
                if (output.extract.level() == Extract.Level.NONE || entry.transaction() == 0) {
                    output.add(record);
                } else {
                    waits = true;
                }
            }
            if (waits) {
                open.computeIfAbsent(transactionOf(entry), any -> new ArrayList<>())
                        .add(kept.keep(body));
            }
        }
    }

    private void dropTakenBackBy(AuditEntry backout) {
        open.computeIfPresent(transactionOf(backout), (any, tickets) -> {
            List<KeptRecords.Ticket> left = new ArrayList<>();
            for (KeptRecords.Ticket ticket : tickets) {
                ByteBuffer body = kept.takeBack(ticket);
                if (!backout.takesBack(decode(body).entry())) {
                    left.add(kept.keep(body));
                }
            }
            return left;
        });
    }

    private void end(ChangeRecord end) {
        Set<ExtractOutput> served = new LinkedHashSet<>();
        for (KeptRecords.Ticket ticket :
                Objects.requireNonNullElse(open.remove(transactionOf(end.entry())), List.<KeptRecords.Ticket>of())) {
            ChangeRecord record = decode(kept.takeBack(ticket));
            for (ExtractOutput output : end.entry().is(AuditEntry.Mark.COMMIT) ? outputs : List.<ExtractOutput>of()) {
                if (output.extract.level() != Extract.Level.NONE && output.extract.selects(record)) {
                    rights.admit(record.entry().database(), record.entry().file());
                    if (output.add(record)) {
                        served.add(output);
                    }
                }
            }
        }
        served.stream()
                .filter(output -> output.extract.level() == Extract.Level.TRANSACTION)
                .forEach(output -> output.add(end));
    }

    /** Returns how many transactions are unfinished. */
    long carryOver(LogStreamWriter log) throws IOException {
        for (List<KeptRecords.Ticket> transaction : open.values()) {
            for (KeptRecords.Ticket ticket : transaction) {
                byte[] body = new byte[ticket.length()];
                kept.takeBack(ticket).get(body);
                log.append(body);
            }
        }
        return open.size();
    }

    void noteGap(String cause) {
        gaps++;
        step.warn(cause);
    }

    private void warnOfUnseen(Extract extract, String kind, Set<String> wanted, Set<String> seen) {
        if (!wanted.isEmpty() && !seen.isEmpty() && Collections.disjoint(wanted, seen)) {
            step.warn("EXTRACT " + extract.name() + " finds none of its " + kind + " in the log, which has "
                    + String.join(", ", seen));
        }
    }

    boolean hasGaps() {
        return gaps > 0;
    }

    /** Returns the report. */
    List<String> finish(long carried) {
        Table table = new Table("EXTRACT", "OUTPUTFILE", "WRITTEN", "REJECTED");
        for (ExtractOutput output : outputs) {
            warnOfUnseen(output.extract, "SUBSCRIPTIONS", output.extract.subscriptions(), subscriptions);
            warnOfUnseen(output.extract, "DESTINATIONS", output.extract.destinations(), destinations);
            output.finish(table);
        }
        return Stream.concat(
                        Stream.of(read + " record(s) read; " + carried + " unfinished transaction(s) carried over"),
                        table.lines().stream())
                .toList();
    }
}
