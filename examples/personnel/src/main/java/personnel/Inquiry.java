package personnel;

import static java.util.stream.Collectors.joining;
import static personnel.Personnel.CITY;
import static personnel.Personnel.EMPLOYEES;
import static personnel.Personnel.ID;
import static personnel.Personnel.JOB_TITLE;
import static personnel.Personnel.LANGUAGES;
import static personnel.Personnel.MAKE;
import static personnel.Personnel.MODEL;
import static personnel.Personnel.NAME;
import static personnel.Personnel.OWNER;
import static personnel.Personnel.VEHICLES;

import java.util.Locale;
import rollcall.api.Area;
import rollcall.api.Database;
import rollcall.api.Next;
import rollcall.api.ProgramName;
import rollcall.api.ReentrantProgram;
import rollcall.api.Row;
import rollcall.api.Search;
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
        Search search = ID.is(key).or(NAME.is(key));
        for (Row employee : database.find(EMPLOYEES, search).limit(SHOWN).toList()) {
            String vehicles = database.find(VEHICLES, OWNER.is(employee.get(ID)))
                    .map(car -> car.get(MAKE) + " " + car.get(MODEL))
                    .collect(joining(", "));
            terminal.write("%s  %-14s %-11s %-9s %-7s %s"
                    .formatted(
                            employee.get(ID),
                            Personnel.nameOf(employee),
                            employee.get(JOB_TITLE),
                            employee.get(CITY),
                            String.join(",", employee.get(LANGUAGES)),
                            vehicles)
                    .stripTrailing());
        }
        long hits = database.count(EMPLOYEES, search);
        if (hits == 0 || hits > SHOWN) {
            terminal.write(hits == 0 ? "Nobody is called " + key + "." : "and " + (hits - SHOWN) + " more");
        }
    }
}
