package personnel;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import rollcall.api.Area;
import rollcall.api.Attribute;
import rollcall.api.Database;
import rollcall.api.Key;
import rollcall.api.Next;
import rollcall.api.Reply;
import rollcall.api.Row;
import rollcall.api.Screen;
import rollcall.api.Session;

/** EMPINQ on a 3270. The key comes back with each reply, so only the place in the list is kept in storage. */
final class InquiryScreen {
    private static final String KEY = "key";
    private static final int KEY_LENGTH = 20;
    private static final int FIRST_ROW = 6;
    private static final int PAGE = 16;
    private static final int TOP = 0;

    private InquiryScreen() {}

    static Next step(Session session) {
        Optional<Reply> reply = session.terminal().reply();
        Key pressed = reply.map(Reply::key).orElse(Key.ENTER);
        String typed = reply.map(given -> given.field(KEY)).orElseGet(session.terminal()::read);
        String key = "%.20s".formatted(typed.strip().toUpperCase(Locale.ROOT));
        if (pressed == Key.PF3 || key.equals("END")) {
            return Next.end();
        }
        Database database = session.database(Personnel.DATABASE);
        int hits = key.isEmpty() ? 0 : (int) Personnel.count(database, key);
        Area state = session.storage().working(Integer.BYTES);
        int wanted = pressed == Key.ENTER
                ? 0
                : state.getInt(TOP) + (pressed == Key.PF8 ? PAGE : pressed == Key.PF7 ? -PAGE : 0);
        int top = Math.max(0, Math.min(wanted, (hits - 1) / PAGE * PAGE));
        state.putInt(TOP, top);

        String message = hits > 0
                ? (top + 1) + " to " + Math.min(hits, top + PAGE) + " of " + hits
                : key.isEmpty() ? "" : "Nobody is called " + key + ".";
        Screen screen = Personnel.frame(
                        "EMPINQ  Employee inquiry", message, "Enter Search  PF3 End  PF7 Back  PF8 Forward")
                .text(3, 2, "Surname or personnel id")
                .input(KEY, 3, 27, KEY_LENGTH, key, Attribute.UNDERLINE, Attribute.GREEN)
                .text(5, 2, "Id        Name           Job         City      Speaks  Vehicles", Attribute.BRIGHT);
        int row = FIRST_ROW;
        for (Row employee : hits == 0
                ? List.<Row>of()
                : Personnel.find(database, key).skip(top).limit(PAGE).toList()) {
            screen = screen.text(
                    row++, 2, "%.79s".formatted(Personnel.describe(database, employee)), Attribute.TURQUOISE);
        }
        return Next.input(screen);
    }
}
