package rollcall.svc.batch;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.display.Table;
import rollcall.operator.message.Notice;
import rollcall.svc.security.UtilityGuard;
import rollcall.svc.server.SystemDirectory;

/** One run of a {@link BatchProgram}: its data sets, rights and report. For that run's thread. */
public final class Step {
    /** The DD with the control cards. */
    public static final String CARDS = "DDKARTE";

    private final SystemDirectory system;
    private final int database;
    private final UtilityGuard guard;
    private final Function<String, Optional<DataSet>> dataSets;
    private final Consumer<String> printer;
    private final Consumer<String> warnings;
    private volatile boolean cancelled;
    private OptionalInt failureCode = OptionalInt.empty();
    private String parm = "";

    public Step(
            SystemDirectory system,
            int database,
            UtilityGuard guard,
            Function<String, Optional<DataSet>> dataSets,
            Consumer<String> printer,
            Consumer<String> warnings) {
        this.system = system;
        this.database = database;
        this.guard = guard;
        this.dataSets = dataSets;
        this.printer = printer;
        this.warnings = warnings;
    }

    public SystemDirectory system() {
        return system;
    }

    public int database() {
        return database;
    }

    /** For a program that {@linkplain BatchProgram#makesReports makes reports}, their format; empty if none is given. */
    public String parm() {
        return parm;
    }

    public Step withParm(String given) {
        parm = given;
        return this;
    }

    /** The rights of whoever runs it. */
    public UtilityGuard guard() {
        return guard;
    }

    public Optional<DataSet> dd(String name) {
        return dataSets.apply(name);
    }

    /** @throws InputException saying what it is for, if it is missing */
    public DataSet require(String name, String purpose) {
        return dd(name).orElseThrow(
                        () -> new InputException(Location.of(name), "it is missing; this DD is for " + purpose));
    }

    /** A line of the report. */
    public void print(String line) {
        printer.accept(Notice.withoutControls(line));
    }

    public void print(Table table) {
        table.lines().forEach(this::print);
    }

    public void warn(String warning) {
        warnings.accept(warning);
    }

    /** Any thread may. An interrupt would close the files of a database. */
    public void cancel() {
        cancelled = true;
    }

    /** Ends the program if it has been cancelled, or its user's logon has ended. */
    public void checkCancel() {
        guard.requireSession();
        if (cancelled) {
            throw new CancellationException();
        }
    }

    /** Makes a failure end the step with this return code, and not with an abend. */
    public void failWith(int code) {
        failureCode = OptionalInt.of(code);
    }

    public OptionalInt failureCode() {
        return failureCode;
    }
}
