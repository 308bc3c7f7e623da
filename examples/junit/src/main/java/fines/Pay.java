package fines;

import rollcall.api.ConversationalProgram;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.Row;
import rollcall.api.Session;
import rollcall.api.View;

/** {@code *PAY number}: takes a payment on a fine. */
public final class Pay implements ConversationalProgram {
    static final Field.Single<String> NUMBER = Field.text("AA", 10);
    static final Field.Single<Long> DUE = Field.number("AB");
    static final View FINES = View.of(20, NUMBER, DUE);

    @Override
    public void run(Session session) {
        Database database = session.database(1);
        Row found = database.find(FINES, NUMBER.is(session.terminal().read()))
                .findFirst()
                .orElseThrow();
        Row fine = database.hold(FINES, found.isn()).orElseThrow();
        long paid = Long.parseLong(session.terminal().converse(fine.get(DUE) + " is due. Pay how much?"));
        database.update(fine.with(DUE, fine.get(DUE) - paid));
        database.commit();
    }
}
