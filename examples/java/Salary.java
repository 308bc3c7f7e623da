import rollcall.api.ConversationalProgram;
import rollcall.api.Field;
import rollcall.api.Session;
import rollcall.api.View;

/** {@code *SALARY}: asks for a surname, and says what those who have it earn. */
public class Salary implements ConversationalProgram {
    static final Field.Single<String> NAME = Field.text("AE", 20);
    static final Field.Single<Long> SALARY = Field.number("AS").at(1);
    static final View EMPLOYEES = View.of(11, NAME, SALARY);

    @Override
    public void run(Session session) {
        String name = session.terminal().converse("Surname?");
        session.database(1)
                .find(EMPLOYEES, NAME.is(name))
                .forEach(row -> session.terminal().write(row.get(NAME) + " earns " + row.get(SALARY)));
    }
}
