package personnel;

import java.util.Locale;
import rollcall.api.Area;
import rollcall.api.Database;
import rollcall.api.Next;
import rollcall.api.ProgramName;
import rollcall.api.ReentrantProgram;
import rollcall.api.Session;
import rollcall.api.Terminal;

/** {@code *EMPINQ name-or-id}: looks employees up until the user enters END. Re-entrant: its state is in working storage. */
@ProgramName("EMPINQ")
public final class Inquiry implements ReentrantProgram {
    private static final int SHOWN = 3;
    private static final int MAX_KEY = 20;

    // The layout of working storage.
    private static final int COUNT = 0;
    private static final int FIRST_KEY = 4;
    private static final int FIRST_KEY_BYTES = 3 * MAX_KEY;

    @Override
    public Next step(Session session) {
        Terminal terminal = session.terminal();
        if (terminal.info().hasScreen()) {
            return InquiryScreen.step(session);
        }
        Area state = session.storage().working(FIRST_KEY + FIRST_KEY_BYTES);
        String key = terminal.read().strip().toUpperCase(Locale.ROOT);
        int count = state.getInt(COUNT);
        if (key.equals("END")) {
            terminal.write(
                    count == 0
                            ? "No inquiries."
                            : count
                                    + (count == 1 ? " inquiry, for " : " inquiries, the first for ")
                                    + state.getText(FIRST_KEY, FIRST_KEY_BYTES));
            return Next.end();
        }
        if (!key.isEmpty() && key.length() <= MAX_KEY) {
            if (count == 0) {
                state.putText(FIRST_KEY, FIRST_KEY_BYTES, key);
            }
            state.putInt(COUNT, count + 1);
            show(session.database(Personnel.DATABASE), key, terminal);
        }
        terminal.write("Surname, personnel id or END?");
        return Next.input();
    }

    private static void show(Database database, String key, Terminal terminal) {
        Personnel.find(database, key)
                .limit(SHOWN)
                .forEach(employee -> terminal.write(Personnel.describe(database, employee)));
        long hits = Personnel.count(database, key);
        if (hits == 0 || hits > SHOWN) {
            terminal.write(hits == 0 ? "Nobody is called " + key + "." : "and " + (hits - SHOWN) + " more");
        }
    }
}
