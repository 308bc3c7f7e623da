package rollcall.products.calls;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.store.Isns;
import rollcall.nucleus.transaction.EtData;

/** The protection log as events. A transaction's changes are kept back until its end is known, so they come in the order of the ends. */
public final class ChangeSource implements LogSource<LoggedChange> {
    /** Beyond this, changes wait in a temporary file. */
    private static final long MAX_BYTES_IN_HEAP = 16 << 20;

    /** @param body null if it is in the file */
    private record Kept(@Nullable ByteBuffer body, long position, int length, String layout) {}

    private final BiPredicate<Integer, LoggedChange> wanted;
    private final Map<Integer, String> layouts = new HashMap<>();
    private final Map<Long, List<Kept>> open = new LinkedHashMap<>();
    private long bytesInHeap;
    private @Nullable FileChannel overflow;

    /** @param wanted whether the report with an index is for a change */
    public ChangeSource(BiPredicate<Integer, LoggedChange> wanted) {
        this.wanted = wanted;
    }

    @Override
    public LogKind kind() {
        return LogKind.PROTECTION;
    }

    @Override
    public void read(ByteBuffer body, Sink<LoggedChange> sink) {
        LogRecord record = LogRecord.decode(body.duplicate());
        if (record instanceof LogRecord.Change change && change.record().file() != EtData.FILE) {
            open.computeIfAbsent(change.origin().transaction(), any -> new ArrayList<>())
                    .add(keep(body, layouts.getOrDefault(change.record().file(), "")));
        } else if (record instanceof LogRecord.End end) {
            release(
                    Objects.requireNonNullElse(open.remove(end.origin().transaction()), List.of()),
                    end.committed() ? LoggedChange.Status.COMMITTED : LoggedChange.Status.BACKEDOUT,
                    sink);
            sink.closing(body);
        } else if (record instanceof LogRecord.Layout layout) {
            layouts.put(layout.file(), layout.fdt());
            sink.common(body);
        }
    }

    private Kept keep(ByteBuffer body, String layout) {
        int length = body.remaining();
        if (bytesInHeap + length <= MAX_BYTES_IN_HEAP) {
            bytesInHeap += length;
            return new Kept(ByteBuffer.allocate(length).put(body.duplicate()).flip(), 0, length, layout);
        }
        try {
            if (overflow == null) {
                overflow = FileChannel.open(
                        Files.createTempFile("rollcall-changes", null),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            long position = overflow.position();
            for (ByteBuffer rest = body.duplicate(); rest.hasRemaining(); ) {
                overflow.write(rest);
            }
            return new Kept(null, position, length, layout);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ByteBuffer takeBack(Kept kept) {
        ByteBuffer inHeap = kept.body();
        if (inHeap != null) {
            bytesInHeap -= kept.length();
            return inHeap;
        }
        ByteBuffer body = ByteBuffer.allocate(kept.length());
        try {
            while (body.hasRemaining()) {
                if (requireNonNull(overflow).read(body, kept.position() + body.position()) < 0) {
                    throw new EOFException("a temporary file has been cut");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return body.flip();
    }

    /** The segments of a large object come in front of their record. */
    private void release(List<Kept> transaction, LoggedChange.Status status, Sink<LoggedChange> sink) {
        List<ByteBuffer> records = new ArrayList<>();
        boolean first = true;
        for (Kept kept : transaction) {
            ByteBuffer body = takeBack(kept);
            LogRecord.Change change = (LogRecord.Change) LogRecord.decode(body.duplicate());
            records.add(body);
            if (change.record().isn() < Isns.FIRST_SEGMENT) {
                sink.event(new LoggedChange(change, kept.layout(), status, first), records);
                records = new ArrayList<>();
                first = false;
            }
        }
    }

    @Override
    public void end(Sink<LoggedChange> sink) {
        open.values().forEach(transaction -> release(transaction, LoggedChange.Status.OPEN, sink));
        open.clear();
    }

    @Override
    public boolean concerns(int report, LoggedChange change) {
        return wanted.test(report, change);
    }

    @Override
    public int fileOf(LoggedChange change) {
        return change.file();
    }

    @Override
    public void close() throws IOException {
        if (overflow != null) {
            overflow.close();
        }
    }
}
