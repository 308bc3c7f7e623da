package rollcall.dispatcher.queue;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.Z_Result;

/** Races on a {@link Doorbell}. Any outcome that is not listed fails. */
public final class DoorbellStress {
    private DoorbellStress() {}

    @JCStressTest
    @State
    @Outcome(id = "false", expect = ACCEPTABLE)
    public static class NoRingIsLost {
        private final Doorbell bell = new Doorbell();
        private final Mailbox<Integer> mailbox = new Mailbox<>(2);

        @Actor
        public void sleep(Z_Result result) {
            result.r1 = LostWakes.in(nanos -> {
                for (int taken = 0; taken < 2; taken++) {
                    while (mailbox.poll() == null) {
                        bell.await(nanos);
                    }
                }
            });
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
