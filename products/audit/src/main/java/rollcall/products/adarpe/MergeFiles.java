package rollcall.products.adarpe;

import static rollcall.products.adarpe.AdarpeMessages.ERROR_128;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.function.Consumer;
import rollcall.nucleus.log.LogInput;
import rollcall.nucleus.log.LogKind;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.NoticeException;
import rollcall.products.auditlog.ChangeLogPlace;
import rollcall.storage.files.Encoder;
import rollcall.storage.files.LogStreamWriter;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.OpenFiles;
import rollcall.svc.batch.Step;

/**
 * MERGIN1 and MERGIN2, which carry unfinished transactions from one run to the next. A run reads the newer and writes the other,
 * so the same job serves every day. Each is a log whose first records are its generation, and how far its run has read.
 */
final class MergeFiles {
    private final DataSet newer;
    private final DataSet older;
    private final long generation;

    /** @throws NoticeException unless both are there, and are such files */
    MergeFiles(Step step) throws IOException {
        DataSet first = named(step, "MERGIN1");
        DataSet second = named(step, "MERGIN2");
        if (OpenFiles.isSame(first.path().orElseThrow(), second.path().orElseThrow())) {
            throw refusal("they are one file");
        }
        long one = generationOf(first);
        long other = generationOf(second);
        generation = Math.max(one, other);
        newer = one > other ? first : second;
        older = one > other ? second : first;
    }

    static NoticeException refusal(String cause) {
        return new NoticeException(ERROR_128.with().detail(cause));
    }

    private static DataSet named(Step step, String dd) {
        return step.dd(dd)
                .filter(found -> found.path()
                        .filter(path -> !Files.exists(path) || Files.isRegularFile(path))
                        .isPresent())
                .orElseThrow(() -> refusal(dd + " is missing, or is no file"));
    }

    /** 0 for one that is new. */
    private static long generationOf(DataSet file) throws IOException {
        if (file.path().orElseThrow().toFile().length() == 0) {
            return 0;
        }
        long[] found = {0};
        try {
            new LogInput(LogKind.TRANSACTION, body -> {
                        found[0] = body.remaining() == Long.BYTES ? body.getLong() : 0;
                        return false;
                    })
                    .read(file);
        } catch (InputException e) {
            found[0] = 0;
        }
        if (found[0] <= 0) {
            throw refusal(file.label() + " has not been written by ADARPE");
        }
        return found[0];
    }

    /** Returns how far the last run has read. */
    ChangeLogPlace read(Consumer<ByteBuffer> records) throws IOException {
        ChangeLogPlace[] extracted = {ChangeLogPlace.START};
        if (generation > 0) {
            new LogInput(LogKind.TRANSACTION, body -> {
                        if (body.remaining() > Long.BYTES) {
                            ChangeLogPlace.decode(body)
                                    .ifPresentOrElse(place -> extracted[0] = place, () -> records.accept(body));
                        }
                        return true;
                    })
                    .read(newer);
        }
        return extracted[0];
    }

    /** Where this run's unfinished transactions go. */
    LogStreamWriter write(ChangeLogPlace reached) throws IOException {
        LogStreamWriter log = new LogStreamWriter(LogKind.TRANSACTION.header(), older.write());
        log.append(new Encoder().putLong(generation + 1).toBytes());
        log.append(reached.encode());
        return log;
    }
}
