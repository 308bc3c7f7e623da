package rollcall.nucleus.server;

import static rollcall.nucleus.server.NucleusMessages.ADAN06;
import static rollcall.nucleus.server.NucleusMessages.ADAN07;
import static rollcall.nucleus.server.NucleusMessages.ADAN08;
import static rollcall.nucleus.server.NucleusMessages.ADAN09;
import static rollcall.nucleus.server.NucleusMessages.ADAN11;
import static rollcall.nucleus.server.NucleusMessages.ADAN13;
import static rollcall.nucleus.server.NucleusMessages.ADAN14;
import static rollcall.nucleus.server.NucleusMessages.ADAN18;
import static rollcall.nucleus.server.NucleusMessages.ADAN28;

import java.time.Duration;
import java.util.stream.Stream;
import rollcall.nucleus.command.CommandProcessor;
import rollcall.nucleus.session.HoldQueue;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.session.UserSession;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Table;
import rollcall.svc.router.CommandQueue;

/** The operator commands that show the user, command and hold queues. */
final class QueueDisplays {
    private static final int FEW = 100;
    private static final Duration RECENTLY = Duration.ofMinutes(15);

    private final StampedMessages messages;
    private final UserQueue users;
    private final HoldQueue holds;
    private final CommandQueue queue;
    private final CommandProcessor processor;

    QueueDisplays(
            StampedMessages messages,
            UserQueue users,
            HoldQueue holds,
            CommandQueue queue,
            CommandProcessor processor) {
        this.messages = messages;
        this.users = users;
        this.holds = holds;
        this.queue = queue;
        this.processor = processor;
    }

    void addTo(Verbs verbs) {

        messages.addDisplay(
                verbs,
                "DUQ",
                "Show the first " + FEW + " users",
                ADAN11,
                command -> userTable(users.all().stream().limit(FEW)));
        messages.addDisplay(verbs, "DUQA", "Show all users", ADAN11, command -> userTable(users.all().stream()));
        messages.addDisplay(
                verbs,
                "DUQE=X'id'",
                "Show one user",
                ADAN11,
                command -> userTable(
                        UserVerbs.some(users.all().stream().filter(UserVerbs.withId(command.rest())), messages)
                                .stream()));
        messages.addDisplay(
                verbs,
                "DAUQ",
                "Show the users who were active in the last 15 minutes",
                ADAN11,
                command -> userTable(
                        users.all().stream().filter(user -> users.idleTime(user).compareTo(RECENTLY) < 0)));
        messages.addDisplay(
                verbs,
                "DCQ",
                "Show the commands that wait for a record or a slice",
                ADAN14,
                command -> pendingCommands());
        messages.addDisplay(
                verbs, "DHQ", "Show the first " + FEW + " held records", ADAN07, command -> holds.display(FEW));
        messages.addDisplay(
                verbs, "DHQA", "Show all held records", ADAN08, command -> holds.display(Integer.MAX_VALUE));
        messages.addDisplay(
                verbs, "DTH", "Show the long commands in progress", ADAN18, command -> processor.displayLongCommands());
        messages.addDisplay(verbs, "DRES", "Show the size, use and peak of each table", ADAN28, command -> resources());

        verbs.add(
                "DNH",
                "Count the held records",
                (command, response) -> response.wto(messages.notice(ADAN06, holds.size())));
        verbs.add("DNU", "Count the users", (command, response) -> response.wto(messages.notice(ADAN09, users.size())));
        verbs.add(
                "DNC",
                "Count the waiting commands",
                (command, response) -> response.wto(messages.notice(ADAN13, commandCount())));
    }

    private Table userTable(Stream<UserSession> shown) {
        Table table = new Table("ID", "JOB", "USER", "ETID", "TYPE", "COMMANDS", "HELD", "IDLE", "STATUS");
        shown.forEach(user -> table.add(
                user.id(),
                user.caller().job(),
                user.caller().user(),
                user.profile().etId(),
                user.profile().strongest(),
                user.commands(),
                user.heldRecords().size(),
                users.idleTime(user).toSeconds(),
                statusOf(user)));
        return table;
    }

    private static String statusOf(UserSession user) {
        return user.waitsForHold() ? "WAITING" : user.pending().isPresent() ? "SEARCHING" : "";
    }

    private long commandCount() {
        return queue.size()
                + users.all().stream()
                        .filter(user -> user.pending().isPresent())
                        .count();
    }

    private Table pendingCommands() {
        Table table = new Table("ID", "JOB", "USER", "COMMAND", "FILE", "STATUS");
        users.all()
                .forEach(user -> user.pending()
                        .map(pending -> pending.call().block())
                        .ifPresent(block -> table.add(
                                user.id(),
                                user.caller().job(),
                                user.caller().user(),
                                block.command(),
                                block.file(),
                                statusOf(user))));
        return table;
    }

    private Table resources() {
        Table table = new Table("RESOURCE", "SIZE", "IN USE", "PEAK");
        table.add("User queue", users.limits().users(), users.size(), users.peak());
        table.add("Command queue", queue.capacity(), queue.size(), queue.peak());
        table.add("Hold queue", users.limits().holds(), holds.size(), holds.peak());
        users.listSpace().addTo(table);
        return table;
    }
}
