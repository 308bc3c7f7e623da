package rollcall.operator.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemConsoleTest {
    @Test
    void aSlowReaderLosesTheOldestLinesAndIsToldSo() throws InterruptedException {
        SystemConsole console = new SystemConsole(Clock.systemUTC(), null);
        ConsoleFeed feed = new ConsoleFeed();
        console.watch(feed);
        JobLog job = console.openJob("JOB");
        IntStream.range(0, ConsoleFeed.CAPACITY + 5).forEach(i -> job.wtoFromProgram("line " + i, Set.of()));
        assertThat(feed.take()).containsExactly("RCL0002 5 console lines were skipped");
        assertThat(feed.take()).singleElement().asString().endsWith("STC00001  +line 5");
    }

    @Test
    void aHardcopyLogThatCannotBeWrittenIsReportedOnce(@TempDir Path spool) throws IOException {
        Syslog syslog = new Syslog(spool.resolve("SYSLOG"), "SYSA");
        SystemConsole console = new SystemConsole(Clock.systemUTC(), syslog);
        List<String> lines = new ArrayList<>();
        console.watch(entry -> lines.addAll(entry.lines()));
        syslog.close();
        JobLog job = console.openJob("JOB");
        job.wtoFromProgram("one", Set.of());
        job.wtoFromProgram("two", Set.of());
        assertThat(lines).hasSize(3).element(1).asString().startsWith("RCL0003");
    }
}
