package rollcall.nucleus.server;

import static rollcall.nucleus.server.NucleusMessages.ADAN29;
import static rollcall.nucleus.server.NucleusMessages.ADAN34;

import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.session.UserSession;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.NoticeException;

/** The operator commands that stop users. */
final class UserVerbs {
    private static final Pattern ID = Pattern.compile("X'([0-9A-Fa-f]{1,8})'");

    private final StampedMessages messages;
    private final UserQueue users;

    UserVerbs(StampedMessages messages, UserQueue users) {
        this.messages = messages;
        this.users = users;
    }

    void addTo(Verbs verbs) {
        verbs.add(
                "STOPU=X'id'|job",
                "Stop one user, or those of a job",
                (command, response) -> stop(
                        users,
                        command.rest().isEmpty() || command.rest().contains("'")
                                ? withId(command.rest())
                                : user -> user.caller().job().equals(command.rest()),
                        messages,
                        response));
        for (String verb : List.of("STOPI", "DELUI")) {
            verbs.add(verb + "=seconds", "Stop the users who have been idle so long", (command, response) -> {
                Duration limit = command.operands(1, verb + "=seconds").get(0).seconds(16_777_215, "the time");
                stop(
                        users,
                        user -> user.pending().isEmpty() && users.idleTime(user).compareTo(limit) >= 0,
                        messages,
                        response);
            });
        }
    }

    static Predicate<UserSession> withId(String operand) {
        Matcher id = ID.matcher(operand.contains("'") ? operand : "X'" + operand + "'");
        if (!id.matches()) {
            throw new BadValueException("a user's id is written as in X'0000002A'; DUQ shows them");
        }
        String wanted = "%08X".formatted(Long.parseLong(id.group(1), 16));
        return user -> user.id().equals(wanted);
    }

    static List<UserSession> some(Stream<UserSession> found, StampedMessages messages) {
        List<UserSession> users = found.toList();
        if (users.isEmpty()) {
            throw new NoticeException(messages.notice(ADAN34));
        }
        return users;
    }

    static void stop(UserQueue users, Predicate<UserSession> chosen, StampedMessages messages, Response response) {
        for (UserSession user : some(users.all().stream().filter(chosen), messages)) {
            users.stop(user);
            response.wto(messages.notice(
                    ADAN29, user.id(), user.caller().user(), user.caller().job()));
        }
    }
}
