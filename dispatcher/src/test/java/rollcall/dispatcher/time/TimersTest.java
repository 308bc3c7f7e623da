package rollcall.dispatcher.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class TimersTest {
    @Test
    void alarmsFireInOrderWhenTheClockReachesThem() {
        AtomicLong clock = new AtomicLong(-500);
        Timers timers = new Timers(clock::get);
        List<String> fired = new ArrayList<>();
        timers.after(Duration.ofNanos(30), () -> fired.add("late"));
        timers.after(Duration.ofNanos(10), () -> fired.add("early"));
        timers.after(Duration.ofNanos(20), () -> fired.add("cancelled")).cancel();
        timers.after(Duration.ofSeconds(Long.MAX_VALUE), () -> fired.add("never"));
        assertThat(timers.fireDue()).isEqualTo(10);
        clock.addAndGet(25);
        assertThat(timers.fireDue()).isEqualTo(5);
        clock.addAndGet(5);
        timers.fireDue();
        assertThat(fired).containsExactly("early", "late");
    }
}
