package rollcall.nucleus.server;

import static rollcall.nucleus.server.NucleusMessages.ADAN24;

import rollcall.nucleus.log.CommandLog;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Table;

/** The operator commands for checkpoints and the logs. */
final class LogVerbs {
    private final StampedMessages messages;
    private final DurableStore database;
    private final CommandLog log;

    LogVerbs(StampedMessages messages, DurableStore database, CommandLog log) {
        this.messages = messages;
        this.database = database;
        this.log = log;
    }

    void addTo(Verbs verbs) {
        messages.addDisplay(verbs, "DPPT", "Show the logs that are being written", ADAN24, command -> logs());
        verbs.add(
                "SYNCC",
                "Take a checkpoint",
                (command, response) ->
                        messages.report(database.checkpoint(), "the database cannot be written", response));
        verbs.add(
                "FEOFPL[,GLOBAL]",
                "Begin the next protection log",
                SettingVerbs.global(
                        response -> messages.report(database.switchLog(), "the database cannot be written", response)));
        verbs.add("FEOFCL[,GLOBAL]", "Begin the next command log", SettingVerbs.global(response -> {
            log.number().ifPresent(number -> log.switchLog());
            messages.report(log.number().isPresent(), "command logging is off", response);
        }));
    }

    private Table logs() {
        Table table = new Table("LOG", "NUMBER");
        table.add("PLOG", database.logNumber());
        log.number().ifPresent(number -> table.add("CLOG", number));
        return table;
    }
}
