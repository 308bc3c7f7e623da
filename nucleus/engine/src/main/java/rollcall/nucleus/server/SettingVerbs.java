package rollcall.nucleus.server;

import static rollcall.nucleus.server.NucleusMessages.ADAN41;
import static rollcall.nucleus.server.NucleusMessages.ADAN44;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.nucleus.log.CommandLog;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;

/** The operator commands that change parameters, and those for the logs. */
final class SettingVerbs {
    private final Parts parts;
    private final Voice voice;

    SettingVerbs(Parts parts) {
        this.parts = parts;
        voice = parts.voice();
    }

    /** For a verb that can address a whole cluster, which here is the one nucleus. */
    static Verbs.Action global(Consumer<Response> action) {
        return (command, response) -> {
            if (!command.rest().matches("(GLOBAL)?")) {
                throw new BadValueException(command.verb() + " takes no operand but GLOBAL");
            }
            action.accept(response);
        };
    }

    void addTo(Verbs verbs) {
        for (Setting setting : List.of(Setting.TT, Setting.TNAA, Setting.TNAE, Setting.TNAX, Setting.READONLY)) {
            String syntax = setting + (setting == Setting.READONLY ? "=YES|NO" : "=n");
            verbs.add(
                    syntax,
                    "Change this parameter",
                    (command, response) ->
                            set(setting, command.operands(1, syntax).get(0), response));
        }
        Stream.concat(Stream.of(Setting.LOGGING), Setting.LOG_PARTS.stream()).forEach(setting -> {
            verbs.add(
                    setting.name(),
                    "Set " + setting + "=YES",
                    (command, response) -> set(setting, new Value.Word("YES"), response));
            verbs.add(
                    "NO" + setting,
                    "Set " + setting + "=NO",
                    (command, response) -> set(setting, new Value.Word("NO"), response));
        });
        verbs.add(
                "SYNCC",
                "Take a checkpoint",
                (command, response) ->
                        report(parts.database().checkpoint(), "the database cannot be written", response));
        verbs.add(
                "FEOFPL[,GLOBAL]",
                "Begin the next protection log",
                global(response -> report(parts.database().switchLog(), "the database cannot be written", response)));
        verbs.add("FEOFCL[,GLOBAL]", "Begin the next command log", global(response -> {
            CommandLog log = parts.workspace().log();
            log.number().ifPresent(number -> log.switchLog());
            report(log.number().isPresent(), "command logging is off", response);
        }));
        for (String syntax : List.of("REVIEW=NO|LOCAL|hub", "REVIEWHUBID=hub")) {
            verbs.add(
                    syntax,
                    "Say which Review server gets the commands",
                    (command, response) ->
                            set(Setting.REVIEW, command.operands(1, syntax).get(0), response));
        }
        Map<String, String> absent = Map.of(
                "CT",
                "an answer never waits to be collected",
                "LOGIO",
                "there is no I/O list",
                "NOLOGIO",
                "there is no I/O list",
                "LOGUX",
                "the link routine has no exit that adds data",
                "NOLOGUX",
                "the link routine has no exit that adds data",
                "SMGT",
                "there is no error handling facility");
        absent.forEach((verb, reason) -> verbs.add(
                verb + "[=...]", "Has no effect: " + reason, (command, response) -> report(false, reason, response)));
    }

    private void set(Setting setting, Value value, Response response) {
        Adarun adarun = parts.adarun();
        adarun.set(setting, value);
        parts.users().limits(adarun.limits());
        adarun.configure(parts.workspace().log());
        parts.review().target(adarun.reviewTarget());
        report(
                setting != Setting.LOGGING || value.text().equals("NO") || adarun.isOn(setting),
                "the command log cannot be written",
                response);
    }

    private void report(boolean done, String otherwise, Response response) {
        if (done) {
            response.wto(voice.say(ADAN41));
        } else {
            response.reject(voice.say(ADAN44, otherwise));
        }
    }
}
