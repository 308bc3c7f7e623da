package personnel;

import static personnel.Personnel.EMPLOYEES;
import static personnel.Personnel.ID;
import static personnel.Personnel.JOB_TITLE;
import static personnel.Personnel.SALARY;

import java.util.Optional;
import rollcall.api.Attribute;
import rollcall.api.Database;
import rollcall.api.Key;
import rollcall.api.Reply;
import rollcall.api.Row;
import rollcall.api.Screen;
import rollcall.api.Session;
import rollcall.api.Terminal;

/** EMPUPD on a 3270: asks for an employee, then for the rise while the record is held, and starts again. */
final class PayRiseScreen {
    private static final String TITLE = "EMPUPD  Pay rise";

    private final Terminal terminal;
    private final Database database;

    PayRiseScreen(Session session) {
        terminal = session.terminal();
        database = session.database(Personnel.DATABASE);
    }

    void run() {
        String message = terminal.read().isBlank() ? "" : raise(terminal.read().strip());
        while (true) {
            Reply reply = terminal.converse(Personnel.frame(TITLE, message, "Enter Continue  PF3 End")
                    .text(3, 2, "Personnel id")
                    .input("id", 3, 17, 8, "", Attribute.UNDERLINE, Attribute.GREEN));
            if (reply.key() == Key.PF3) {
                return;
            }
            message = reply.field("id").isBlank() ? "" : raise(reply.field("id").strip());
        }
    }

    /** Returns what came of it. */
    private String raise(String id) {
        Optional<Row> found = Personnel.employee(database, id).flatMap(row -> database.hold(EMPLOYEES, row.isn()));
        if (found.isEmpty()) {
            return "No employee has the id " + id + ".";
        }
        Row employee = found.get();
        Reply reply = terminal.converse(form(employee, ""));
        while (reply.key() != Key.PF3
                && !(reply.key() == Key.ENTER && reply.field("rise").strip().matches("[0-9]+"))) {
            reply = terminal.converse(
                    form(employee, "Type an amount, and press Enter.").alarm());
        }
        if (reply.key() == Key.PF3) {
            database.backout();
            return "Nothing was changed.";
        }
        long salary = employee.get(SALARY) + Long.parseLong(reply.field("rise").strip());
        database.update(employee.with(SALARY, salary));
        database.commit();
        return "Committed: the salary is now " + salary + ".";
    }

    private static Screen form(Row employee, String message) {
        return Personnel.frame(TITLE, message, "Enter Commit  PF3 Back")
                .text(3, 2, "Personnel id")
                .text(3, 17, employee.get(ID), Attribute.TURQUOISE)
                .text(4, 2, "Name")
                .text(4, 17, Personnel.nameOf(employee), Attribute.TURQUOISE)
                .text(5, 2, "Job")
                .text(5, 17, employee.get(JOB_TITLE), Attribute.TURQUOISE)
                .text(6, 2, "Salary")
                .text(6, 17, employee.get(SALARY).toString(), Attribute.TURQUOISE)
                .text(8, 2, "Raise it by")
                .input("rise", 8, 17, 6, "", Attribute.NUMERIC, Attribute.UNDERLINE, Attribute.GREEN);
    }
}
