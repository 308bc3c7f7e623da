package rollcall.svc.command;

import picocli.CommandLine;
import picocli.CommandLine.Option;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.Router;

/** The option that names a database. */
public final class DatabaseOption {
    @Option(
            names = "--db",
            paramLabel = "ID",
            converter = DatabaseId.class,
            description = "The database id; 1 unless given.")
    public int id = LinkRoutine.DEFAULT_DATABASE;

    public static int inRange(String text, int max) {
        try {
            return new Value.Word(text).number(1, max, "it");
        } catch (BadValueException e) {
            throw new CommandLine.TypeConversionException(e.reason());
        }
    }

    public static final class DatabaseId implements CommandLine.ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return inRange(text, Router.MAX_ID);
        }
    }
}
