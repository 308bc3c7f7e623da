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

/** {@code *TRANSFER from to amount}: moves salary between two employees in one transaction, after asking. It waits for held records between its steps, and so without a Java thread. */
public final class Transfer implements ReentrantProgram {
    private static final Pattern REQUEST = Pattern.compile(" *(\\S+) +(\\S+) +([0-9]{1,6}) *");

    // The layout of working storage: two ISNs, the amount, and which step comes next.
    private static final int FROM = 0;
    private static final int TO = 8;
    private static final int AMOUNT = 16;
    private static final int STAGE = 24;

    private enum Stage {
        ASK,
        CONFIRM,
        HOLD_HIGHER,
        MOVE,
        END
    }

    @Override
    public Next step(Session session) {
        Area state = session.storage().working(STAGE + Integer.BYTES);
        Database database = session.database(Personnel.DATABASE);
        Terminal terminal = session.terminal();
        long from = state.getLong(FROM);
        long to = state.getLong(TO);
        int stage = state.getInt(STAGE);
        state.putInt(STAGE, stage + 1);
        // Everybody holds the lower ISN first, so no two transfers can wait for each other.
        return switch (Stage.values()[stage]) {
            case ASK -> ask(database, terminal, state);
            case CONFIRM ->
                terminal.read().strip().equalsIgnoreCase("Y")
                        ? database.holdNext(EMPLOYEES, Math.min(from, to))
                        : end(terminal, "Nothing was changed.");
            case HOLD_HIGHER ->
                database.held(EMPLOYEES, session.answer())
                        .map(lower -> database.holdNext(EMPLOYEES, Math.max(from, to)))
                        .orElseThrow();
            case MOVE -> {
                Row higher = database.held(EMPLOYEES, session.answer()).orElseThrow();
                Row lower = database.read(EMPLOYEES, Math.min(from, to)).orElseThrow();
                yield move(
                        database,
                        terminal,
                        from < to ? lower : higher,
                        from < to ? higher : lower,
                        state.getLong(AMOUNT));
            }
            case END -> Next.end();
        };
    }

    private static Next end(Terminal terminal, String outcome) {
        terminal.write(outcome);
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

    private static Next move(Database database, Terminal terminal, Row from, Row to, long amount) {
        if (from.get(SALARY) < amount) {
            database.backout();
            return end(terminal, Personnel.nameOf(from) + " does not earn that much. Nothing was changed.");
        }
        database.update(from.with(SALARY, from.get(SALARY) - amount));
        database.update(to.with(SALARY, to.get(SALARY) + amount));
        database.commit();
        terminal.write("Moved " + amount + " from " + from.get(ID) + " to " + to.get(ID) + ".");
        return Next.link("RECEIPT");
    }
}
