package rollcall.smarts.cli;

import java.io.IOException;
import java.nio.file.Files;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.smarts.setup.NewSystem;
import rollcall.svc.router.Router;
import rollcall.svc.server.SystemDirectory;

/** The options that name an Adabas file. */
final class FileOptions {
    @Option(
            names = "--file",
            required = true,
            paramLabel = "N",
            converter = FileNumber.class,
            description = "The file number.")
    int number;

    @Option(
            names = "--db",
            paramLabel = "ID",
            converter = DatabaseId.class,
            description = "The database id; 1 unless given.")
    int database = NewSystem.DATABASE;

    UtilityPort open(SystemDirectory system, Rollcall rollcall) throws IOException {
        if (!Files.isDirectory(system.database(database))) {
            rollcall.warn(
                    "database " + database + " is new; programs reach it once a SERVER runs a nucleus with that DBID");
        }
        UtilityPort port = UtilityPort.open(system, database);
        port.recovery()
                .ifPresent(done -> rollcall.warn(
                        "the database had not been closed; " + done.recordsReplayed() + " change(s) were replayed, and "
                                + done.transactionsBackedOut() + " transaction(s) backed out"));
        return port;
    }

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
            return inRange(text, StoredFile.MAX_NUMBER);
        }
    }

    static final class DatabaseId implements CommandLine.ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return inRange(text, Router.MAX_ID);
        }
    }
}
