package rollcall.smarts.bench;

import java.time.Duration;
import rollcall.api.Area;
import rollcall.api.ConversationalProgram;
import rollcall.api.Next;
import rollcall.api.ReentrantProgram;
import rollcall.api.Session;

/**
 * The benchmark's user, in both kinds. For each number that the terminal sends, it takes so many steps, and lets all others go between
 * them. A step checks and changes both ends of its storage. The answer is the count so far, and the wait before the last step.
 */
public final class StepPrograms {
    static final int LIVE_BYTES = 16 << 10;
    private static final int COUNT = 0;
    private static final int LEFT = 8;
    private static final int SINCE = 16;
    private static final int ECHO = LIVE_BYTES - Long.BYTES;

    private StepPrograms() {}

    /** Returns whether more steps are to follow. */
    private static boolean step(Session session) {
        Area state = session.storage().working(LIVE_BYTES);
        long count = state.getLong(COUNT);
        long left =
                (state.getLong(LEFT) == 0 ? Long.parseLong(session.terminal().read()) : state.getLong(LEFT)) - 1;
        if (state.getLong(ECHO) != -count) {
            session.abend(1);
        }
        state.putLong(COUNT, count + 1);
        state.putLong(ECHO, -count - 1);
        state.putLong(LEFT, left);
        if (left == 1) {
            state.putLong(SINCE, System.nanoTime());
        } else if (left == 0) {
            session.terminal().write((count + 1) + " " + (System.nanoTime() - state.getLong(SINCE)));
        }
        return left > 0;
    }

    /** Without a stack. */
    public static final class Steps implements ReentrantProgram {
        @Override
        public Next step(Session session) {
            return StepPrograms.step(session) ? Next.after(Duration.ZERO) : Next.input();
        }
    }

    /** With one. */
    public static final class Talks implements ConversationalProgram {
        @Override
        public void run(Session session) {
            while (true) {
                if (step(session)) {
                    session.rollout(Duration.ZERO);
                } else {
                    session.terminal().converse("");
                }
            }
        }
    }
}
