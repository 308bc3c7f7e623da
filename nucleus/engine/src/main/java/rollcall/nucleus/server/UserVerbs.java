package rollcall.nucleus.server;

import static rollcall.nucleus.server.NucleusMessages.ADAN29;
import static rollcall.nucleus.server.NucleusMessages.ADAN34;
import static rollcall.nucleus.server.NucleusMessages.ADAN41;
import static rollcall.nucleus.server.NucleusMessages.ADAN44;

import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.nucleus.record.FileNumbers;
import rollcall.nucleus.session.FileLocks;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.session.UserSession;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.NoticeException;

/** The operator commands that stop users, or keep them off files. */
final class UserVerbs {
    private static final Pattern ID = Pattern.compile("X'([0-9A-Fa-f]{1,8})'");
    private static final int STOPPED = 3;

    private final Parts parts;
    private final Voice voice;
    private final UserQueue users;
    private final FileLocks locks;

    UserVerbs(Parts parts) {
        this.parts = parts;
        voice = parts.voice();
        users = parts.users();
        locks = parts.workspace().locks();
    }

    void addTo(Verbs verbs) {
        verbs.add(
                "STOPU=X'id'|job",
                "Stop one user, or those of a job",
                (command, response) -> stop(
                        command.rest().isEmpty() || command.rest().contains("'")
                                ? withId(command.rest())
                                : user -> user.caller().job().equals(command.rest()),
                        response));
        for (String verb : List.of("STOPF", "DELUF")) {
            verbs.add(verb + "=n,...", "Stop the users of files", (command, response) -> {
                List<Integer> files = files(command, parts);
                stop(user -> files.stream().anyMatch(file -> user.usageOf(file).isPresent()), response);
            });
        }
        for (String verb : List.of("STOPI", "DELUI")) {
            verbs.add(verb + "=seconds", "Stop the users who have been idle so long", (command, response) -> {
                Duration limit = command.operands(1, verb + "=seconds").get(0).seconds(16_777_215, "the time");
                stop(user -> user.pending().isEmpty() && users.idleTime(user).compareTo(limit) >= 0, response);
            });
        }
        addLock(verbs, FileLocks.Lock.LOCKF, "UNLOCKF", "for everybody");
        addLock(verbs, FileLocks.Lock.LOCKU, "UNLOCKU", "for all but utilities");
        addLock(verbs, FileLocks.Lock.LOCKX, "UNLOCKX", "for all but exclusive users");
        addLock(verbs, FileLocks.Lock.ALOCKF, "RALOCKF", "for new transactions");
    }

    static Predicate<UserSession> withId(String operand) {
        Matcher id = ID.matcher(operand.contains("'") ? operand : "X'" + operand + "'");
        if (!id.matches()) {
            throw new BadValueException("a user's id is written as in X'0000002A'; DUQ shows them");
        }
        String wanted = "%08X".formatted(Long.parseLong(id.group(1), 16));
        return user -> user.id().equals(wanted);
    }

    static List<UserSession> some(Stream<UserSession> found, Voice voice) {
        List<UserSession> users = found.toList();
        if (users.isEmpty()) {
            throw new NoticeException(voice.say(ADAN34));
        }
        return users;
    }

    /** The loaded files that the operands name. */
    static List<Integer> files(CommandText command, Parts parts) {
        List<Integer> files = (command.rest().isEmpty() ? List.of(Value.omitted()) : command.operands())
                .stream()
                        .flatMap(value -> value.items().stream())
                        .map(value -> value.number(1, FileNumbers.MAX, "a file"))
                        .toList();
        for (int file : files) {
            if (parts.database().store().file(file).isEmpty()) {
                throw new NoticeException(parts.voice().say(ADAN44, "file " + file + " is not loaded"));
            }
        }
        return files;
    }

    private void stop(Predicate<UserSession> chosen, Response response) {
        for (UserSession user : some(users.all().stream().filter(chosen), voice)) {
            users.stop(user);
            response.wto(voice.say(
                    ADAN29, user.id(), user.caller().user(), user.caller().job()));
        }
    }

    private void addLock(Verbs verbs, FileLocks.Lock lock, String undo, String whom) {
        verbs.add(lock + "=n,...", "Lock files " + whom, (command, response) -> {
            for (int file : files(command, parts)) {
                locks.lock(file, lock);
                users.all().stream()
                        .filter(user -> user.holdsIn(file) && locks.keepsOut(user, file))
                        .forEach(user -> users.interrupt(user, STOPPED));
            }
            response.wto(voice.say(ADAN41));
        });
        verbs.add(undo + "=n,...", "Undo " + lock, (command, response) -> {
            boolean any = false;
            for (int file : files(command, parts)) {
                any |= locks.unlock(file, lock);
            }
            if (!any) {
                throw new NoticeException(voice.say(ADAN44, "there is no " + lock + " on " + command.rest()));
            }
            response.wto(voice.say(ADAN41));
        });
    }
}
