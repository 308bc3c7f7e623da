package rollcall.smarts.cli;

import picocli.CommandLine;
import picocli.CommandLine.Option;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.smarts.setup.NewSystem;
import rollcall.svc.router.Router;

/** The option that names a database. */
final class DatabaseOption {
    @Option(
            names = "--db",
            paramLabel = "ID",
            converter = DatabaseId.class,
            description = "The database id; 1 unless given.")
    int id = NewSystem.DATABASE;

    static int inRange(String text, int max) {
        try {
            return new Value.Word(text).number(1, max, "it");
        } catch (BadValueException e) {
            throw new CommandLine.TypeConversionException(e.reason());
        }
    }

    static final class FileNumber implements CommandLine.ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return inRange(text, FileNumbers.MAX);
        }
    }

    static final class DatabaseId implements CommandLine.ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return inRange(text, Router.MAX_ID);
        }
    }
}
