package rollcall.nucleus.server;

import static java.util.stream.Collectors.joining;
import static rollcall.nucleus.server.NucleusMessages.ADAN06;
import static rollcall.nucleus.server.NucleusMessages.ADAN07;
import static rollcall.nucleus.server.NucleusMessages.ADAN08;
import static rollcall.nucleus.server.NucleusMessages.ADAN09;
import static rollcall.nucleus.server.NucleusMessages.ADAN11;
import static rollcall.nucleus.server.NucleusMessages.ADAN13;
import static rollcall.nucleus.server.NucleusMessages.ADAN14;
import static rollcall.nucleus.server.NucleusMessages.ADAN16;
import static rollcall.nucleus.server.NucleusMessages.ADAN17;
import static rollcall.nucleus.server.NucleusMessages.ADAN18;
import static rollcall.nucleus.server.NucleusMessages.ADAN24;
import static rollcall.nucleus.server.NucleusMessages.ADAN25;
import static rollcall.nucleus.server.NucleusMessages.ADAN28;
import static rollcall.nucleus.server.NucleusMessages.ADAN30;
import static rollcall.nucleus.server.NucleusMessages.ADAN31;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import rollcall.nucleus.session.HoldQueue;
import rollcall.nucleus.session.Usage;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.session.UserSession;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.Counters;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Figure;
import rollcall.operator.display.Table;
import rollcall.operator.message.Message;
import rollcall.svc.adatcp.Listener;

/** The operator commands that only show something. */
final class DisplayVerbs {
    private static final int FEW = 100;
    private static final Duration RECENTLY = Duration.ofMinutes(15);

    private final Parts parts;
    private final Voice voice;
    private final UserQueue users;
    private final HoldQueue holds;

    DisplayVerbs(Parts parts) {
        this.parts = parts;
        voice = parts.voice();
        users = parts.users();
        holds = parts.holds();
    }

    void addTo(Verbs verbs) {
        verbs.add(
                "DSTAT",
                "Show the nucleus's counters",
                (command, response) -> status().forEach(line -> response.wto(voice.say(ADAN17, line))));
        show(
                verbs,
                "DPARM",
                "Show the ADARUN parameters",
                ADAN16,
                command -> parts.adarun().display());
        show(
                verbs,
                "DUQ",
                "Show the first " + FEW + " users",
                ADAN11,
                command -> userTable(users.all().stream().limit(FEW)));
        show(verbs, "DUQA", "Show all users", ADAN11, command -> userTable(users.all().stream()));
        show(
                verbs,
                "DUQE=X'id'",
                "Show one user",
                ADAN11,
                command -> userTable(
                        UserVerbs.some(users.all().stream().filter(UserVerbs.withId(command.rest())), voice).stream()));
        show(
                verbs,
                "DAUQ",
                "Show the users who were active in the last 15 minutes",
                ADAN11,
                command -> userTable(
                        users.all().stream().filter(user -> users.idleTime(user).compareTo(RECENTLY) < 0)));
        show(verbs, "DCQ", "Show the commands that wait for a record or a slice", ADAN14, command -> pendingCommands());
        show(verbs, "DHQ", "Show the first " + FEW + " held records", ADAN07, command -> holds.display(FEW));
        show(verbs, "DHQA", "Show all held records", ADAN08, command -> holds.display(Integer.MAX_VALUE));
        show(
                verbs,
                "DTH",
                "Show the long commands in progress",
                ADAN18,
                command -> parts.processor().displayLongCommands());
        show(verbs, "DRES", "Show the size, use and peak of each table", ADAN28, command -> resources());
        show(verbs, "DFILES[=n,...]", "Show how many users each file has", ADAN31, this::files);
        show(verbs, "DFILUSE[=n,...]", "Show how many commands each file has had", ADAN31, this::files);
        show(
                verbs,
                "DLOCKF",
                "Show the locked files",
                ADAN30,
                command -> parts.workspace().locks().display());
        show(
                verbs,
                "DDIB",
                "Show the running utilities",
                ADAN25,
                command -> parts.utilities().display());
        show(verbs, "DPPT", "Show the logs that are being written", ADAN24, command -> logs());
        verbs.add(
                "DNH", "Count the held records", (command, response) -> response.wto(voice.say(ADAN06, holds.size())));
        verbs.add("DNU", "Count the users", (command, response) -> response.wto(voice.say(ADAN09, users.size())));
        verbs.add(
                "DNC",
                "Count the waiting commands",
                (command, response) -> response.wto(voice.say(ADAN13, commandCount())));
    }

    private void show(
            Verbs verbs, String syntax, String purpose, Message message, Function<CommandText, Table> display) {
        verbs.add(syntax, purpose, (command, response) -> voice.show(message, display.apply(command), response));
    }

    /** By the lines of DSTAT. */
    List<List<Figure>> figures() {
        Counters counters = parts.database().counters();
        return List.of(
                List.of(
                        Figure.count(
                                "Commands",
                                parts.processor().counts().values().stream()
                                        .mapToLong(Long::longValue)
                                        .sum()),
                        Figure.level("Queued", parts.queue().size()),
                        Figure.count("Format-translations", parts.processor().formatTranslations())),
                List.of(
                        Figure.level("Users", users.size()),
                        Figure.level("Held", holds.size()),
                        Figure.count("Hold-waits", holds.waits()),
                        Figure.count("Commits", counters.commits()),
                        Figure.count("Backouts", counters.backouts())),
                List.of(
                        Figure.level("PLOG", parts.database().logNumber()),
                        Figure.count("Log-records", counters.logRecords()),
                        Figure.count("Log-syncs", counters.logSyncs()),
                        Figure.count("Checkpoints", counters.checkpoints())));
    }

    private List<String> status() {
        Map<String, Long> counts = parts.processor().counts();
        List<String> lines =
                new ArrayList<>(figures().stream().map(Figure::line).toList());
        lines.add(
                1,
                counts.entrySet().stream()
                        .map(Object::toString)
                        .collect(joining(" ", "By code: ", counts.isEmpty() ? "none" : "")));
        parts.listener().map(Listener::status).ifPresent(lines::add);
        return lines;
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
        return parts.queue().size()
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
        table.add(
                "Command queue",
                parts.queue().capacity(),
                parts.queue().size(),
                parts.queue().peak());
        table.add("Hold queue", users.limits().holds(), holds.size(), holds.peak());
        users.listSpace().addTo(table);
        return table;
    }

    private Table files(CommandText command) {
        Store store = parts.database().store();
        List<Integer> numbers = command.rest().isEmpty()
                ? store.files().stream()
                        .map(StoredFile::number)
                        .filter(number -> number > 0)
                        .toList()
                : UserVerbs.files(command, parts);
        List<UserSession> everybody = users.all();
        Table table = new Table("FILE", "ACC", "UPD", "EXU", "EXF", "COMMANDS", "RECORDS", "TOP-ISN");
        for (int number : numbers) {
            StoredFile file = store.file(number).orElseThrow();
            ToLongFunction<Usage> count = usage -> everybody.stream()
                    .filter(user -> user.usageOf(number).equals(Optional.of(usage)))
                    .count();
            table.add(
                    number,
                    count.applyAsLong(Usage.ACC),
                    count.applyAsLong(Usage.UPD),
                    count.applyAsLong(Usage.EXU),
                    count.applyAsLong(Usage.EXF),
                    parts.workspace().locks().commandsFor(number),
                    file.recordCount(),
                    file.topIsn());
        }
        return table;
    }

    private Table logs() {
        Table table = new Table("LOG", "NUMBER");
        table.add("PLOG", parts.database().logNumber());
        parts.workspace().log().number().ifPresent(number -> table.add("CLOG", number));
        return table;
    }
}
