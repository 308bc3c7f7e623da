package rollcall.svc.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static String shown(boolean bar, long secondsPerRead) throws IOException {
        StringWriter err = new StringWriter();
        AtomicLong clock = new AtomicLong();
        try (InputStream in = new Progress(
                new ByteArrayInputStream(new byte[2 << 20]),
                2 << 20,
                new PrintWriter(err),
                bar,
                () -> clock.addAndGet(secondsPerRead * 1_000_000_000))) {
            byte[] half = new byte[1 << 20];
            while (in.read(half, 0, half.length) > 0) {
                err.flush();
            }
        }
        return err.toString();
    }

    @Test
    void aTerminalGetsABarAndALogOnlyWhatTakesLong() throws IOException {
        assertThat(shown(true, 1))
                .startsWith("[###############...............] 50% of 2 MiB read\r")
                .endsWith("100% of 2 MiB read\r\n");
        assertThat(shown(false, 1)).isEmpty();
        assertThat(shown(false, 10)).contains("50% of 2 MiB read\n").doesNotContain("\r");
    }
}
