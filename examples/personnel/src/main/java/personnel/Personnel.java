package personnel;

import java.util.List;
import java.util.Optional;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.Row;
import rollcall.api.View;

/** The fields and views that the programs share. */
final class Personnel {
    static final int DATABASE = 1;

    static final Field.Single<String> ID = Field.text("AA", 8);
    static final Field.Single<String> FIRST_NAME = Field.text("AC", 20);
    static final Field.Single<String> NAME = Field.text("AE", 20);
    static final Field.Single<String> CITY = Field.text("AJ", 20);
    static final Field.Single<String> JOB_TITLE = Field.text("AP", 25);
    /** The first occurrence of the periodic group INCOME is the present one. */
    static final Field.Single<Long> SALARY = Field.number("AS").at(1);

    static final Field<List<String>> LANGUAGES = Field.text("AZ", 3).values();
    static final View EMPLOYEES = View.of(11, ID, FIRST_NAME, NAME, CITY, JOB_TITLE, SALARY, LANGUAGES);

    static final Field.Single<String> OWNER = Field.text("AC", 8);
    static final Field.Single<String> MAKE = Field.text("AD", 20);
    static final Field.Single<String> MODEL = Field.text("AE", 20);
    static final View VEHICLES = View.of(12, MAKE, MODEL);

    private Personnel() {}

    static Optional<Row> employee(Database database, String id) {
        return id.length() > 8
                ? Optional.empty()
                : database.find(EMPLOYEES, ID.is(id)).findFirst();
    }

    static String nameOf(Row employee) {
        return employee.get(FIRST_NAME) + " " + employee.get(NAME);
    }
}
