package rollcall.smarts.soak;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringTokenizer;
import rollcall.api.AdabasException;
import rollcall.api.Area;
import rollcall.api.ControlBlock;
import rollcall.api.ConversationalProgram;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.Next;
import rollcall.api.ProgramName;
import rollcall.api.ReentrantProgram;
import rollcall.api.Row;
import rollcall.api.Session;
import rollcall.api.TerminalInfo;
import rollcall.api.View;

/**
 * The programs of the soak. They are put into a jar and loaded like any user's, so they may use only the API.
 *
 * <p>An input is {@code key turn action a b amount}. A program fills its storage with a pattern made from key and turn, and
 * checks every byte of it whenever it has been away. It answers {@code OK key turn}, or {@code BAD} and what was wrong.
 */
public final class SoakPrograms {
    static final int ACCOUNTS_FILE = 1;
    static final Field.Single<Long> BALANCE = Field.number("BA");
    static final View ACCOUNTS = View.of(ACCOUNTS_FILE, BALANCE);

    private static final int IMAGE_OFFSET = 0;
    private static final int IMAGE_LENGTH = 4;
    /** Money that an earlier turn of an open transaction has taken from an account. */
    private static final int IN_HAND = 8;

    private static final int STATE_BYTES = 16;
    private static final int THREAD_SLOTS = 512;
    private static final String THREAD_TABLE = "SOAK.THREADS";
    private static final String LOCK_OWNERS = "SOAK.OWNERS";
    private static final int LOCKS = 64;
    private static final int FLOOD_LINES = 300;

    private SoakPrograms() {}

    /** What one input asks for. */
    enum Action {
        ECHO,
        NAP,
        /** Moves money in one turn. */
        MOVE,
        /** Takes money and keeps the transaction open across the prompt. A MOVE must follow, and finishes it. */
        TAKE,
        LOCK,
        LINK,
        ATTACH,
        RESIZE,
        /** Writes more lines than a terminal buffers. */
        FLOOD,
        /** These three take money and then fail, so only a backout keeps the total right. */
        THROW,
        ABEND,
        EXIT,
        END
    }

    /** Re-entrant. */
    @ProgramName("SOAKR")
    public static class Steps implements ReentrantProgram {
        @Override
        public Next step(Session session) {
            return new Turn(session).take() ? Next.input() : Next.end();
        }
    }

    /** Re-entrant, and catalogued as not relocatable. */
    @ProgramName("SOAKP")
    public static final class Pinned extends Steps {}

    /** Re-entrant, and catalogued into the groups that come and go. */
    @ProgramName("SOAKX")
    public static final class Extra extends Steps {}

    /** Conversational. */
    @ProgramName("SOAKC")
    public static final class Conversation implements ConversationalProgram {
        @Override
        public void run(Session session) {
            while (new Turn(session).take()) {
                session.terminal().converse("");
            }
        }
    }

    /** Linked to, or attached. It waits once, with storage of its own. */
    @ProgramName("SOAKSUB")
    public static final class Subroutine implements ReentrantProgram {
        @Override
        public Next step(Session session) {
            Area state = session.storage().working(64);
            state.putInt(0, state.getInt(0) + 1);
            return state.getInt(0) == 1 ? Next.after(Duration.ofMillis(1)) : Next.end();
        }
    }

    /** Only CPUTIME ends it. */
    @ProgramName("SOAKLOOP")
    public static final class Loop implements ConversationalProgram {
        @Override
        public void run(Session session) {
            while (true) {
                Thread.onSpinWait();
            }
        }
    }

    /** Gives back the common storage that the others use. */
    @ProgramName("SOAKEND")
    public static final class CleanUp implements ConversationalProgram {
        @Override
        public void run(Session session) {
            session.common().release(THREAD_TABLE);
            session.common().release(LOCK_OWNERS);
        }
    }

    private static final class Turn {
        private final Session session;
        private final Area state;
        private final long key;
        private final long turn;
        private final Action action;
        private final int a;
        private final int b;
        private final int amount;
        private String fault = "";

        Turn(Session session) {
            this.session = session;
            state = session.storage().working(STATE_BYTES);
            StringTokenizer words = new StringTokenizer(session.terminal().read());
            key = Long.parseLong(words.nextToken());
            turn = Long.parseLong(words.nextToken());
            action = Action.valueOf(words.nextToken());
            a = Integer.parseInt(words.nextToken());
            b = Integer.parseInt(words.nextToken());
            amount = Integer.parseInt(words.nextToken());
        }

        /** Returns whether the conversation goes on. */
        boolean take() {
            if (turn == 0) {
                obtainImage();
            }
            checkImage();
            act();
            checkImage();
            if (fault.isEmpty()) {
                image().putBytes(0, pattern(turn + 1));
            }
            session.terminal().write((fault.isEmpty() ? "OK " : "BAD " + fault + " ") + key + " " + turn);
            return action != Action.END;
        }

        private void obtainImage() {
            Area image = session.storage().getmain(amount % 20 == 0 ? 16 << 10 : 8 * (1 + amount * 7 % 400));
            state.putInt(IMAGE_OFFSET, image.offset());
            state.putInt(IMAGE_LENGTH, image.length());
            image.putBytes(0, pattern(turn));
        }

        private Area image() {
            return session.storage().at(state.getInt(IMAGE_OFFSET), state.getInt(IMAGE_LENGTH));
        }

        private byte[] pattern(long ofTurn) {
            byte[] bytes = new byte[state.getInt(IMAGE_LENGTH)];
            new SplittableRandom(key * 1_000_003 + ofTurn).nextBytes(bytes);
            return bytes;
        }

        /** Signs for the thread while it compares, so that a second program in the same thread would show. */
        private void checkImage() {
            TerminalInfo self = session.terminal().info();
            Optional<Area> threads = session.common().storage(THREAD_TABLE, THREAD_SLOTS * Long.BYTES);
            int slot = self.thread() % THREAD_SLOTS * Long.BYTES;
            long signature = (long) self.thread() << 32 | self.tid();
            threads.ifPresent(table -> table.putLong(slot, signature));
            if (state.getInt(IMAGE_LENGTH) == 0
                    || !Arrays.equals(image().getBytes(0, image().length()), pattern(turn))) {
                fault = "IMAGE";
            }
            long found = threads.map(table -> table.getLong(slot)).orElse(signature);
            if (found != signature && found >>> 32 == self.thread()) {
                fault = "THREAD";
            }
        }

        private void act() {
            switch (action) {
                case NAP -> session.rollout(Duration.ofMillis(amount % 5));
                case MOVE, TAKE -> bank();
                case LOCK -> lock();
                case LINK -> session.programs().link("SOAKSUB", image());
                case ATTACH -> session.programs().attach("SOAKSUB", "");
                case RESIZE -> {
                    Area old = image();
                    obtainImage();
                    session.storage().freemain(old);
                }
                case THROW, ABEND, EXIT -> {
                    bank();
                    fail();
                }
                case FLOOD -> session.terminal().write("\n".repeat(FLOOD_LINES));
                case ECHO, END -> {}
            }
        }

        @SuppressWarnings("SystemExitOutsideMain")
        private void fail() {
            switch (action) {
                case ABEND -> session.abend(42);
                case EXIT -> System.exit(1);
                default -> throw new IllegalStateException("as the soak asked");
            }
        }

        private void lock() {
            int lock = a % LOCKS;
            session.common().enq("SOAK.LOCK" + lock);
            Optional<Area> owners = session.common().storage(LOCK_OWNERS, LOCKS * Long.BYTES);
            owners.ifPresent(table -> table.putLong(lock * Long.BYTES, key));
            session.rollout(Duration.ZERO);
            if (owners.filter(table -> table.getLong(lock * Long.BYTES) != key).isPresent()) {
                fault = "THREAD";
            }
            session.common().deq("SOAK.LOCK" + lock);
        }

        private void bank() {
            Database database = session.database(1);
            try {
                if (state.getLong(IN_HAND) == 0) {
                    add(database, a, -amount);
                    state.putLong(IN_HAND, amount);
                }
                if (action == Action.MOVE) {
                    add(database, b, state.getLong(IN_HAND));
                    database.commit();
                    state.putLong(IN_HAND, 0);
                }
            } catch (AdabasException e) {
                // A deadlock, or a nucleus that is down or was restarted.
                fault = Set.of(9, 145, 148).contains(e.response()) ? fault : "RESPONSE-" + e.response();
                state.putLong(IN_HAND, 0);
                session.adabas().call(new ControlBlock().command("BT").database(1));
            }
        }

        private static void add(Database database, int account, long sum) {
            Row row = database.hold(ACCOUNTS, account).orElseThrow();
            database.update(row.with(BALANCE, row.get(BALANCE) + sum));
        }
    }
}
