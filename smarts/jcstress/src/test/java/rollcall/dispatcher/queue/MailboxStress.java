package rollcall.dispatcher.queue;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Races on a {@link Mailbox}. Any outcome that is not listed fails. */
public final class MailboxStress {
    private MailboxStress() {}

    @JCStressTest
    @State
    @Outcome(
            id = {"1, 2", "2, 1"},
            expect = ACCEPTABLE)
    public static class TwoEntriesBothArrive {
        private final Mailbox<Integer> mailbox = new Mailbox<>(2);

        @Actor
        public void first() {
            mailbox.offer(1);
        }

        @Actor
        public void second() {
            mailbox.offer(2);
        }

        @Arbiter
        public void drain(LL_Result result) {
            result.r1 = mailbox.poll();
            result.r2 = mailbox.poll();
        }
    }

    @JCStressTest
    @State
    @Outcome(
            id = {"true, false, 1", "false, true, 2"},
            expect = ACCEPTABLE)
    public static class OnlyOneGetsTheLastPlace {
        private final Mailbox<Integer> mailbox = new Mailbox<>(1);

        @Actor
        public void first(LLL_Result result) {
            result.r1 = mailbox.offer(1);
        }

        @Actor
        public void second(LLL_Result result) {
            result.r2 = mailbox.offer(2);
        }

        @Arbiter
        public void drain(LLL_Result result) {
            result.r3 = mailbox.poll();
        }
    }

    @JCStressTest
    @State
    @Outcome(
            id = {"7, null", "null, 7"},
            expect = ACCEPTABLE)
    public static class AnEntryIsSeenWholeAndOnce {
        private final Mailbox<int[]> mailbox = new Mailbox<>(1);

        @Actor
        public void offer() {
            mailbox.offer(new int[] {7});
        }

        @Actor
        public void poll(LL_Result result) {
            result.r1 = take();
        }

        @Arbiter
        public void drain(LL_Result result) {
            result.r2 = take();
        }

        private Integer take() {
            int[] entry = mailbox.poll();
            return entry == null ? null : entry[0];
        }
    }

    @JCStressTest
    @State
    @Outcome(
            id = {"1, true, 2", "1, false, null"},
            expect = ACCEPTABLE)
    public static class APlaceIsUsedAgainOnlyWhenItIsEmpty {
        private final Mailbox<Integer> mailbox = new Mailbox<>(1);

        public APlaceIsUsedAgainOnlyWhenItIsEmpty() {
            mailbox.offer(1);
        }

        @Actor
        public void poll(LLL_Result result) {
            result.r1 = mailbox.poll();
        }

        @Actor
        public void offer(LLL_Result result) {
            result.r2 = mailbox.offer(2);
        }

        @Arbiter
        public void drain(LLL_Result result) {
            result.r3 = mailbox.poll();
        }
    }

    /** The producer sees that the consumer rests, or the consumer sees the entry. */
    @JCStressTest
    @State
    @Outcome(
            id = {"true, false", "false, true", "true, true"},
            expect = ACCEPTABLE)
    public static class NoReadOvertakesAnOffer {
        private final Mailbox<Integer> mailbox = new Mailbox<>(1);
        private volatile boolean resting;

        @Actor
        public void offer(ZZ_Result result) {
            mailbox.offer(1);
            result.r1 = resting;
        }

        @Actor
        public void rest(ZZ_Result result) {
            resting = true;
            result.r2 = mailbox.hasNext();
        }
    }
}
