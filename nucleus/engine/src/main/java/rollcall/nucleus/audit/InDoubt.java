package rollcall.nucleus.audit;

import static rollcall.storage.files.FileMessages.RCL0202;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LogRecord;
import rollcall.operator.message.NoticeException;
import rollcall.storage.files.Frames;
import rollcall.storage.files.LogReader;

/** Finds out what became of the audited transactions that were open when a nucleus was killed. */
final class InDoubt {
    private final Map<Long, Boolean> committed = new LinkedHashMap<>();
    private int firstLog = -1;

    private InDoubt() {}

    /** By transaction, whether it has committed. */
    static Map<Long, Boolean> resolve(List<Path> queue, Path database) throws IOException {
        InDoubt found = new InDoubt();
        // A kill may have cut the last file short of its list, and then the one before has it.
        int first = queue.size() - 1;
        while (first > 0 && !new InDoubt().scan(queue.get(first))) {
            first--;
        }
        for (Path file : queue.subList(Math.max(0, first), queue.size())) {
            found.scan(file);
        }
        for (int log : LogKind.PROTECTION.numbers(database)) {
            Path file = LogKind.PROTECTION.path(database, log);
            if (log >= found.firstLog && !found.committed.isEmpty() && Files.size(file) >= Frames.HEADER_BYTES) {
                LogReader.replay(LogKind.PROTECTION.header(), file, 0, body -> {
                    if (LogRecord.decode(body) instanceof LogRecord.End end) {
                        found.committed.replace(end.origin().transaction(), end.committed());
                    }
                });
            }
        }
        return found.committed;
    }

    /** Returns whether a list has been found. */
    private boolean scan(Path file) throws IOException {
        try {
            LogReader.replay(LogKind.AUDIT.header(), file, 0, body -> take(AuditRecord.decode(body)));
        } catch (NoticeException e) {
            // The sender tells of damage when it gets there.
            if (!e.notice().id().equals(RCL0202.id())) {
                throw e;
            }
        }
        return firstLog >= 0;
    }

    private void take(AuditRecord record) {
        if (record instanceof AuditRecord.Open open) {
            firstLog = open.protectionLog();
            committed.clear();
            open.transactions().forEach(transaction -> committed.put(transaction, false));
        } else if (record instanceof AuditRecord.Command command && command.transaction() != 0) {
            committed.put(command.transaction(), false);
        } else if (record instanceof AuditRecord.End end) {
            committed.remove(end.transaction());
        }
    }
}
