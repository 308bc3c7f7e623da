package rollcall.products.trim;

import static rollcall.products.trim.TrimMessages.RCL0802;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.command.CommandText;
import rollcall.operator.message.NoticeException;
import rollcall.svc.program.DisplayMenu;
import rollcall.svc.program.SystemSession;
import rollcall.svc.security.Security;
import rollcall.svc.server.ServerHandle;
import rollcall.svc.server.ServerTable;

/** {@code *TRIM [dbid] [code or command]}, which takes the right to modify the nucleus. All users share one. */
record TrimScreens(ServerTable servers, Security security) {
    private static final Pattern REQUEST = Pattern.compile("(?s)([0-9]{1,5}\\b)?[ ,]*(.*)");

    /** The titles of the displays, by their codes. */
    private static Map<String, String> titles() {
        Map<String, String> titles = new LinkedHashMap<>();
        Stream.of(Monitor.Activity.values()).forEach(activity -> titles.put(activity.name(), activity.title));
        titles.put("LONG", "Long commands");
        titles.put("TRACE", "Trace");
        titles.put("HWM", "High-water marks");
        titles.put("MSNP", "Nucleus figures since the last look");
        titles.put("CONTROLS", "Calls that are refused or slowed down");
        return titles;
    }

    void run(SystemSession session) {
        Matcher request = REQUEST.matcher(session.terminal().read().strip());
        int database = request.matches() && request.group(1) != null ? Integer.parseInt(request.group(1)) : 0;
        List<DisplayMenu.Display> displays = new ArrayList<>();
        titles().forEach((code, title) -> displays.add(
                new DisplayMenu.Display(code, title, user -> orRefusal(() -> show(user, database, code)))));
        new DisplayMenu(
                        "TRIM",
                        "Real-time monitor",
                        displays,
                        "TJOB name starts a trace, REFUSE USER=id a control, and HELP lists the rest.",
                        (command, user) -> orRefusal(() -> user.operator()
                                .command("F " + nucleus(database).log().name() + ",TRIM " + command)))
                .run(session, request.group(2));
    }

    /** For database 0, the first nucleus that has TRIM. */
    private ServerHandle<TrimCommands> nucleus(int database) {
        return (database == 0
                        ? servers.up(TrimCommands.class).stream().findFirst()
                        : servers.find(TrimCommands.class, database))
                .orElseThrow(() ->
                        new NoticeException(RCL0802.with("no such nucleus is running with UEX4=" + TrimExit.MONITOR)));
    }

    private List<String> show(SystemSession session, int database, String code) {
        return session.await(nucleus(database).admit(security, session.user()).ask(commands -> {
            try {
                security.admitValues(session.user(), commands.filesOf(code));
                return commands.run(new CommandText(code, ""));
            } catch (BadValueException e) {
                throw new NoticeException(RCL0802.with(code).detail(e.reason()));
            }
        }));
    }

    private static List<String> orRefusal(Supplier<List<String>> lines) {
        try {
            return lines.get();
        } catch (NoticeException e) {
            return e.notice().lines();
        }
    }
}
