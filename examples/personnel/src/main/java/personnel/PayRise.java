package personnel;

import static personnel.Personnel.EMPLOYEES;
import static personnel.Personnel.SALARY;

import java.util.Optional;
import rollcall.api.ConversationalProgram;
import rollcall.api.Database;
import rollcall.api.ProgramName;
import rollcall.api.Row;
import rollcall.api.Session;
import rollcall.api.Terminal;

/** {@code *EMPUPD id}: raises a salary. Conversational: plain code that waits for its user, here with the record held. */
@ProgramName("EMPUPD")
public final class PayRise implements ConversationalProgram {
    @Override
    public void run(Session session) {
        Terminal terminal = session.terminal();
        if (terminal.info().hasScreen()) {
            new PayRiseScreen(session).run();
            return;
        }
        Database database = session.database(Personnel.DATABASE);
        String id = terminal.read().isBlank() ? terminal.converse("Personnel id?") : terminal.read();
        Optional<Row> found =
                Personnel.employee(database, id.strip()).flatMap(row -> database.hold(EMPLOYEES, row.isn()));
        if (found.isEmpty()) {
            terminal.write("No employee has the id " + id + ".");
            return;
        }
        Row employee = found.get();
        String rise = terminal.converse(
                        Personnel.nameOf(employee) + " earns " + employee.get(SALARY) + ". Raise it by how much?")
                .strip();
        if (!rise.matches("[0-9]{1,6}")) {
            database.backout();
            terminal.write("That is no amount. Nothing was changed.");
            return;
        }
        long salary = employee.get(SALARY) + Long.parseLong(rise);
        database.update(employee.with(SALARY, salary));
        database.commit();
        terminal.write("Committed: the salary is now " + salary + ".");
    }
}
