import java.math.BigDecimal;
import rollcall.api.ConversationalProgram;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.FileLayout;
import rollcall.api.Session;

/** Lists the fines of the town that its PARM, or the text behind {@code *FINES}, names. */
public class Fines implements ConversationalProgram {
    @Override
    public void run(Session session) {
        Database database = session.database(1);
        FileLayout fines = database.layout(20);
        Field.Single<String> number = fines.text("FINE-NO");
        Field.Single<BigDecimal> amount = fines.decimal("AMOUNT");
        database.find(fines.view(number, amount), fines.text("TOWN").is(session.terminal().read()))
                .forEach(row -> session.terminal().write(row.get(number) + " " + row.get(amount)));
    }
}
