package rollcall.dispatcher.queue;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** Races on a {@link Doorbell}. A ring that is lost leaves the sleeper asleep, and jcstress reports a timeout. */
public final class DoorbellStress {
    private DoorbellStress() {}

    @JCStressTest
    @State
    @Outcome(id = "2", expect = ACCEPTABLE)
    public static class NoRingIsLost {
        private final Doorbell bell = new Doorbell();
        private final Mailbox<Integer> mailbox = new Mailbox<>(2);

        @Actor
        public void sleep(I_Result result) {
            while (result.r1 < 2) {
                if (mailbox.poll() == null) {
                    bell.await(Long.MAX_VALUE);
                } else {
                    result.r1++;
                }
            }
        }

        @Actor
        public void ring() {
            mailbox.offer(1);
            bell.ring();
            // The sleeper spins for just as long, so the second ring meets it on its way to sleep.
            Spin.briefly(() -> false);
            mailbox.offer(2);
            bell.ring();
        }
    }
}
