package rollcall.jmh;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import rollcall.smarts.bench.CheckedReads;
import rollcall.smarts.bench.Stage;

/** The time for one record: to read it by itself, to read it by multifetch, and to verify its checksum, which both reads include. */
@Fork(
        value = 1,
        jvmArgsAppend = {
            "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED"
        })
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 4, time = 2)
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class ChecksumCost {
    private final Stage stage = new Stage();
    private final CheckedReads reads;

    public ChecksumCost() {
        try {
            reads = new CheckedReads(stage);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Benchmark
    public void read() {
        reads.read();
    }

    @Benchmark
    @OperationsPerInvocation(CheckedReads.BATCH)
    public void multifetch() {
        reads.readBatch();
    }

    @Benchmark
    @OperationsPerInvocation(CheckedReads.BATCH)
    public long checksum() {
        return reads.checksums();
    }

    @TearDown
    public void end() throws IOException {
        stage.close();
    }
}
