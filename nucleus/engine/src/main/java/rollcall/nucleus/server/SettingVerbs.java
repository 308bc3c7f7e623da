package rollcall.nucleus.server;

import static rollcall.nucleus.server.NucleusMessages.ADAN16;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.nucleus.log.CommandLog;
import rollcall.nucleus.monitor.ReviewLink;
import rollcall.nucleus.session.UserQueue;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;

/** The operator commands that show and change the ADARUN parameters. */
final class SettingVerbs {
    private final StampedMessages messages;
    private final Adarun adarun;
    private final UserQueue users;
    private final CommandLog log;
    private final ReviewLink review;

    SettingVerbs(StampedMessages messages, Adarun adarun, UserQueue users, CommandLog log, ReviewLink review) {
        this.messages = messages;
        this.adarun = adarun;
        this.users = users;
        this.log = log;
        this.review = review;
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
        messages.addDisplay(verbs, "DPARM", "Show the ADARUN parameters", ADAN16, command -> adarun.display());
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
                verb + "[=...]",
                "Has no effect: " + reason,
                (command, response) -> messages.report(false, reason, response)));
    }

    private void set(Setting setting, Value value, Response response) {

        adarun.set(setting, value);
        users.limits(adarun.limits());
        adarun.configure(log);
        review.target(adarun.reviewTarget());
        messages.report(
                setting != Setting.LOGGING || value.text().equals("NO") || adarun.isOn(setting),
                "the command log cannot be written",
                response);
    }
}
