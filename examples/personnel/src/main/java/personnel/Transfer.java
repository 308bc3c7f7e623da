package personnel;

import static personnel.Personnel.EMPLOYEES;
import static personnel.Personnel.ID;
import static personnel.Personnel.SALARY;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.api.Area;
import rollcall.api.Database;
import rollcall.api.Next;
import rollcall.api.ReentrantProgram;
import rollcall.api.Row;
import rollcall.api.Session;
import rollcall.api.Terminal;

/** {@code *TRANSFER from to amount}: moves salary between two employees in one transaction, after asking. */
public final class Transfer implements ReentrantProgram {
    private static final Pattern REQUEST = Pattern.compile(" *(\\S+) +(\\S+) +([0-9]{1,6}) *");

    // The layout of working storage: two ISNs and the amount.
    private static final int FROM = 0;
    private static final int TO = 8;
    private static final int AMOUNT = 16;

    @Override
    public Next step(Session session) {
        Area state = session.storage().working(AMOUNT + Long.BYTES);
        Database database = session.database(Personnel.DATABASE);
        Terminal terminal = session.terminal();
        if (state.getLong(FROM) == 0) {
            return ask(database, terminal, state);
        }
        terminal.write(
                terminal.read().strip().equalsIgnoreCase("Y")
                        ? move(database, state.getLong(FROM), state.getLong(TO), state.getLong(AMOUNT))
                        : "Nothing was changed.");
        return Next.end();
    }

    private static Next ask(Database database, Terminal terminal, Area state) {
        Matcher request = REQUEST.matcher(terminal.read());
        boolean valid = request.matches() && !request.group(1).equals(request.group(2));
        Optional<Row> from = valid ? Personnel.employee(database, request.group(1)) : Optional.empty();
        Optional<Row> to = valid ? Personnel.employee(database, request.group(2)) : Optional.empty();
        if (from.isEmpty() || to.isEmpty()) {
            terminal.write("Give the ids of two employees and an amount, as in TRANSFER 10000001 10000002 50.");
            return Next.end();
        }
        state.putLong(FROM, from.get().isn());
        state.putLong(TO, to.get().isn());
        state.putLong(AMOUNT, Long.parseLong(request.group(3)));
        terminal.write("Move " + request.group(3) + " from " + Personnel.nameOf(from.get()) + " to "
                + Personnel.nameOf(to.get()) + " (Y/N)?");
        return Next.input();
    }

    private static String move(Database database, long fromIsn, long toIsn, long amount) {
        // Everybody holds the lower ISN first, so no two transfers can wait for each other.
        Row lower = database.hold(EMPLOYEES, Math.min(fromIsn, toIsn)).orElseThrow();
        Row higher = database.hold(EMPLOYEES, Math.max(fromIsn, toIsn)).orElseThrow();
        Row from = fromIsn < toIsn ? lower : higher;
        Row to = fromIsn < toIsn ? higher : lower;
        if (from.get(SALARY) < amount) {
            database.backout();
            return Personnel.nameOf(from) + " does not earn that much. Nothing was changed.";
        }
        database.update(from.with(SALARY, from.get(SALARY) - amount));
        database.update(to.with(SALARY, to.get(SALARY) + amount));
        database.commit();
        return "Moved " + amount + " from " + from.get(ID) + " to " + to.get(ID) + ".";
    }
}
