package rollcall.products.sysplex;

import static rollcall.products.sysplex.SysplexMessages.CAS021I;
import static rollcall.products.sysplex.SysplexMessages.CAS022I;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import rollcall.operator.message.Notice;

/** What CAS DXCF shows. Thread-safe. */
final class XcfCounters {
    final AtomicLong out = new AtomicLong();
    final AtomicLong in = new AtomicLong();
    final AtomicLong responses = new AtomicLong();
    final AtomicLong segments = new AtomicLong();
    final AtomicLong peak = new AtomicLong();
    final AtomicLong full = new AtomicLong();
    final AtomicLong posted = new AtomicLong();
    final AtomicLong responsesPosted = new AtomicLong();

    List<Notice> display(int queueSize, boolean reset) {
        ToLongFunction<AtomicLong> read = counter -> reset ? counter.getAndSet(0) : counter.get();
        return List.of(
                CAS021I.with(
                        read.applyAsLong(out),
                        read.applyAsLong(in),
                        read.applyAsLong(responses),
                        read.applyAsLong(segments)),
                CAS022I.with(
                        queueSize,
                        read.applyAsLong(peak),
                        read.applyAsLong(full),
                        read.applyAsLong(posted),
                        read.applyAsLong(responsesPosted)));
    }
}
