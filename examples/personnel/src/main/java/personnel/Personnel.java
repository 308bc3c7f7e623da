package personnel;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rollcall.api.Attribute;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.Row;
import rollcall.api.Screen;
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

    /** Those with this surname or personnel id. */
    static Stream<Row> find(Database database, String key) {
        return database.find(EMPLOYEES, ID.is(key).or(NAME.is(key)));
    }

    static long count(Database database, String key) {
        return database.count(EMPLOYEES, ID.is(key).or(NAME.is(key)));
    }

    static String describe(Database database, Row employee) {
        String vehicles = database.find(VEHICLES, OWNER.is(employee.get(ID)))
                .map(car -> car.get(MAKE) + " " + car.get(MODEL))
                .collect(joining(", "));
        return "%s  %-14s %-11s %-9s %-7s %s"
                .formatted(
                        employee.get(ID),
                        nameOf(employee),
                        employee.get(JOB_TITLE),
                        employee.get(CITY),
                        String.join(",", employee.get(LANGUAGES)),
                        vehicles)
                .stripTrailing();
    }

    /** What every screen has: a title, a message line and the keys. */
    static Screen frame(String title, String message, String keys) {
        return new Screen()
                .text(1, 2, title, Attribute.BRIGHT, Attribute.WHITE)
                .text(23, 2, message, Attribute.BRIGHT, Attribute.YELLOW)
                .text(24, 2, keys, Attribute.BLUE);
    }

    static String nameOf(Row employee) {
        return employee.get(FIRST_NAME) + " " + employee.get(NAME);
    }
}
