package rollcall.smarts.demo;

import java.time.Duration;
import java.util.List;
import rollcall.api.ConversationalProgram;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.ProgramName;
import rollcall.api.Row;
import rollcall.api.Session;
import rollcall.api.View;

/** The demo's action TODOLIST, driven through the API: makes the list, runs it, and recalls the archives into database 2. */
@ProgramName("TODOLIST")
public final class ToDoProgram implements ConversationalProgram {
    private static final String ACTION = "DEMO/TODOLIST";
    private static final Field.Single<String> ID = Field.text("AA", 8);
    private static final Field.Single<String> CITY = Field.text("AJ", 20);
    private static final Field.Single<String> OWNER = Field.text("AC", 8);
    private static final Field.Single<String> SUBJECT = Field.text("CA", 8);

    @Override
    public void run(Session session) {
        Database database = session.database(1);
        call(session, "CLEAR " + ACTION);
        List<Row> people = database.find(
                        View.of(601, ID), CITY.is("DERBY").or(CITY.is("PARIS")).or(CITY.is("DETROIT")))
                .toList();
        for (Row person : people) {
            StringBuilder object = new StringBuilder(
                    "COPY PEOPLE " + person.isn() + " SEARCH AJ AE; TRANSFER PEOPLE " + person.isn() + " TO PEOPLE_2");
            database.find(View.of(602, OWNER), OWNER.is(person.get(ID)))
                    .forEach(car -> object.append("; COPY CARS ").append(car.isn()));
            database.find(View.of(603, SUBJECT), SUBJECT.is(person.get(ID)))
                    .forEach(other -> object.append("; COPY OTHER ").append(other.isn()));
            call(session, "ADD " + ACTION + " " + object);
        }
        session.terminal().write("The to-do list has " + people.size() + " business objects.");
        String archived = follow(session, call(session, "RUN " + ACTION));
        follow(session, call(session, "RECALL DEMO," + archived + ",PEOPLE=(2,611),CARS=(2,612),OTHER=(2,613)"));
        session.terminal().write("The records are recalled to files 611, 612 and 613 of database 2.");
    }

    private static String call(Session session, String request) {
        String answer = session.programs().callArchiving(request);
        if (!answer.startsWith("0000")) {
            session.terminal().finish("ADRAPI " + answer);
        }
        return answer.substring("0000".length()).strip();
    }

    /** Waits for the end of an activity, and returns its number. */
    private static String follow(Session session, String activity) {
        String status = call(session, "STATUS " + activity);
        for (; status.matches("(PENDING|CURRENT).*"); status = call(session, "STATUS " + activity)) {
            session.rollout(Duration.ofMillis(100));
        }
        session.terminal().write("Activity " + activity + ": " + status);
        if (!status.startsWith("COMPLETED")) {
            session.terminal().finish("It has not completed.");
        }
        return activity;
    }
}
