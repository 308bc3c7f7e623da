package rollcall.api;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Typed access to one database, through nothing but direct calls. A response code that has no meaning as a result becomes an
 * {@link AdabasException}. For the Java thread that may use its {@link Adabas}.
 */
public final class Database {
    private static final int END_OF_DATA = 3;
    private static final int RECORD_BUFFER_TOO_SMALL = 53;
    private static final int NO_SUCH_ISN = 113;
    private static final int FIRST_RECORD_BYTES = 512;
    private static final int MAX_RECORD_BYTES = 8 << 20;
    private static final int LAYOUT_BYTES = 128 << 10;
    /** Rollcall's own option, with which the conversions that a session has asked for do not apply to a call. */
    private static final char AS_TYPED = 'U';

    private static final int FIRST_ISNS = 64;
    private static final int MAX_ISNS = 1 << 18;

    private final Adabas adabas;
    private final int id;

    public Database(Adabas adabas, int id) {
        this.adabas = adabas;
        this.id = id;
    }

    /** The file's fields by name (LF). Ask once, and keep it. */
    public FileLayout layout(int file) {
        AdabasBuffer listing = AdabasBuffer.record(LAYOUT_BYTES);
        call(block("LF", file).option(2, 'N'), listing);
        return new FileLayout(file, listing.text());
    }

    /** Reads a record as it is now, with others' uncommitted changes (L1). */
    public Optional<Row> read(View view, long isn) {
        return readInto(view, block("L1", view.file()).isn(isn));
    }

    /** Reads a record and holds it until the commit or backout, first waiting for whoever holds it now (L4). */
    public Optional<Row> hold(View view, long isn) {
        return readInto(view, block("L4", view.file()).isn(isn));
    }

    /** As {@link #hold}, but fails with response 145 rather than wait. */
    public Optional<Row> holdNoWait(View view, long isn) {
        return readInto(view, block("L4", view.file()).isn(isn).option(1, 'R'));
    }

    /** Has a re-entrant program hold a record between two steps, so that the wait costs no Java thread. The next step calls {@link #held}. */
    public Next holdNext(View view, long isn) {
        return Next.call(
                block("L4", view.file()).isn(isn),
                AdabasBuffer.format(view.toString()),
                AdabasBuffer.record(FIRST_RECORD_BYTES));
    }

    /** The record that {@link #holdNext} has asked for with the same view, from {@link Session#answer()}. */
    public Optional<Row> held(View view, DirectCall answer) {
        ControlBlock block = answer.block();
        return block.response() == RECORD_BUFFER_TOO_SMALL
                ? hold(view, block.isn())
                : rowOf(view, block, answer.buffer(AdabasBuffer.RECORD));
    }

    /** The records that match, in order of their ISNs (S1). Each is read when the stream gets to it. */
    public Stream<Row> find(View view, Search search) {
        return Stream.iterate(
                        isnsAbove(0, FIRST_ISNS, view, search),
                        hits -> hits.isns.length > 0,
                        hits -> hits.next(view, search))
                .flatMap(hits -> Arrays.stream(hits.isns).boxed())
                .flatMap(isn -> read(view, isn).stream());
    }

    /** How many records match (S1). */
    public long count(View view, Search search) {
        return isnsAbove(0, 0, view, search).total;
    }

    /** The first ISNs above a limit, out of {@code total}. */
    private final class Hits {
        final long[] isns;
        final long total;

        Hits(long[] isns, long total) {
            this.isns = isns;
            this.total = total;
        }

        Hits next(View view, Search search) {
            int left = (int) Math.min(total - isns.length, MAX_ISNS);
            return left == 0 ? new Hits(new long[0], 0) : isnsAbove(isns[isns.length - 1], left, view, search);
        }
    }

    private Hits isnsAbove(long limit, int most, View view, Search search) {
        AdabasBuffer buffer = AdabasBuffer.isns(most);
        ControlBlock block = call(
                block("S1", view.file()).isnLowerLimit(limit), search.searchBuffer(), search.valueBuffer(), buffer);
        long[] isns = new long[buffer.received() / Integer.BYTES];
        Arrays.setAll(isns, i -> Integer.toUnsignedLong(buffer.data().getInt(i * Integer.BYTES)));
        return new Hits(isns, block.isnQuantity());
    }

    /** The records in ascending order of a descriptor, from a value on (L3). Each is read when the stream gets to it. */
    public <T> Stream<Row> readBy(View view, Field.Single<T> descriptor, T from) {
        Search start = descriptor.atLeast(from);
        ControlBlock block = block("L3", view.file())
                .commandId(ControlBlock.GENERATE_COMMAND_ID)
                .option(2, 'A')
                .additions1(descriptor.name());
        return Stream.generate(() -> readInto(view, block, start.searchBuffer(), start.valueBuffer()))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow);
    }

    /** Adds a record, and returns its ISN (N1). */
    public long store(Row row) {
        return call(block("N1", row.file()), row.contents()).isn();
    }

    /** Writes the fields that were changed, holding the record first if need be (A1). */
    public void update(Row row) {
        call(block("A1", row.file()).isn(row.isn()).option(1, 'H'), row.changes());
    }

    /** Deletes a record, holding it first if need be (E1). */
    public void delete(Row row) {
        if (row.isn() == 0) {
            throw new IllegalArgumentException("a new row has no record to delete");
        }
        call(block("E1", row.file()).isn(row.isn()));
    }

    /** Makes the changes durable and releases the holds (ET). */
    public void commit() {
        call(block("ET", 0));
    }

    /** Undoes the changes since the last commit and releases the holds (BT). */
    public void backout() {
        call(block("BT", 0));
    }

    private ControlBlock block(String command, int file) {
        return new ControlBlock().command(command).database(id).file(file).option(8, AS_TYPED);
    }

    private ControlBlock call(ControlBlock block, AdabasBuffer... buffers) {
        if (adabas.call(block, buffers) != 0) {
            throw new AdabasException(block);
        }
        return block;
    }

    private Optional<Row> readInto(View view, ControlBlock block, AdabasBuffer... others) {
        AdabasBuffer[] buffers = Arrays.copyOf(others, others.length + 2);
        buffers[others.length] = AdabasBuffer.format(view.toString());
        for (int size = FIRST_RECORD_BYTES; ; size *= 4) {
            AdabasBuffer record = AdabasBuffer.record(size);
            buffers[others.length + 1] = record;
            if (adabas.call(block, buffers) != RECORD_BUFFER_TOO_SMALL || size >= MAX_RECORD_BYTES) {
                return rowOf(view, block, record);
            }
        }
    }

    private static Optional<Row> rowOf(View view, ControlBlock block, AdabasBuffer record) {
        return switch (block.response()) {
            case 0 -> Optional.of(view.read(block.isn(), record.data()));
            case END_OF_DATA, NO_SUCH_ISN -> Optional.empty();
            default -> throw new AdabasException(block);
        };
    }
}
