package rollcall.nucleus.batch;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.log.ProtectionLogs;
import rollcall.nucleus.utility.Regeneration;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Moments;
import rollcall.operator.cards.Value;
import rollcall.svc.batch.Step;

/** Regenerates a restored database from the protection logs. */
public final class Adares extends Utility {
    public Adares() {
        super(false, "REGENERATE");
    }

    @Override
    public Usage usage() {
        return new Usage(
                "Bring a restored database forward by the protection logs, to their end or with UNTIL=2030-12-31T17:45:00 up to a time.",
                "REGENERATE",
                "DDSIIN",
                "",
                true);
    }

    @Override
    Action plan(UtilityCards cards, Step step) {
        Instant until = cards.get("UNTIL", Adares::time).orElse(Instant.MAX);
        Optional<Path> elsewhere = step.dd("DDSIIN")
                .map(logs -> logs.path()
                        .filter(Files::isDirectory)
                        .orElseThrow(() -> new InputException(
                                Location.of(logs.label()),
                                "expected a directory of protection logs, like db/001/plog")));
        return database -> {
            UtilityPort port = database.port();
            Regeneration.Result result = Regeneration.run(
                    port, new ProtectionLogs(elsewhere.orElse(LogKind.PROTECTION.directory(port.directory()))), until);
            step.print(result.transactions() + " transaction(s) with " + result.changes() + " change(s) regenerated in "
                    + (result.files().isEmpty()
                            ? "all files"
                            : "file "
                                    + result.files().stream()
                                            .map(Object::toString)
                                            .collect(joining(", ")))
                    + result.reached()
                            .map(time -> ", up to " + Adarep.shown(time))
                            .orElse(""));
            if (result.obstacle().isPresent()) {
                LogRecord.Utility obstacle = result.obstacle().get();
                step.warn(
                        "it has stopped at " + Adarep.shown(obstacle.time())
                                + (obstacle.action() == LogRecord.Action.LOADED
                                        ? ", when file " + obstacle.file()
                                                + " was loaded: no log has those records. A later save goes further, and so does a restore of the other files alone"
                                        : ", at a restore. Users have made changes since then, which need a save that was taken after it"));
                return ERROR;
            }
            if (result.reached().isEmpty()) {
                step.warn("the logs have nothing to add");
            }
            return result.reached().isEmpty() ? WARNING : 0;
        };
    }

    private static Instant time(Value value) {
        try {
            return Moments.parse(value.text(), ZoneId.systemDefault());
        } catch (DateTimeException e) {
            throw new BadValueException(
                    "UNTIL takes a time like 2026-01-31T17:45:00, which is local unless Z or an offset follows");
        }
    }
}
