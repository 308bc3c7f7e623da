package rollcall.products.trim;

import static rollcall.products.trim.TrimMessages.RCL0802;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.command.CommandText;
import rollcall.operator.message.NoticeException;
import rollcall.svc.router.Router;
import rollcall.svc.server.ServerTask;

/** The way from a terminal to TRIM in the nuclei of an address space. Thread-safe. */
public final class TrimScreens {
    private record Door(ServerTask task, TrimCommands commands) {}

    private final ConcurrentNavigableMap<Integer, Door> doors = new ConcurrentSkipListMap<>();

    private TrimScreens() {}

    public static TrimScreens of(Router router) {
        return router.anchor(TrimScreens.class, TrimScreens::new);
    }

    /** The titles of the displays, by their codes. */
    public static Map<String, String> displays() {
        Map<String, String> titles = new LinkedHashMap<>();
        Stream.of(Monitor.Activity.values()).forEach(activity -> titles.put(activity.name(), activity.title));
        titles.put("LONG", "Long commands");
        titles.put("TRACE", "Trace");
        titles.put("HWM", "High-water marks");
        titles.put("MSNP", "Nucleus figures since the last look");
        titles.put("CONTROLS", "Calls that are refused or slowed down");
        return titles;
    }

    void enter(int database, ServerTask task, TrimCommands commands) {
        doors.put(database, new Door(task, commands));
    }

    void remove(int database) {
        doors.remove(database);
    }

    private Door door(int database) {
        return Optional.ofNullable(
                        database == 0
                                ? doors.firstEntry()
                                : doors.subMap(database, database + 1).firstEntry())
                .map(Map.Entry::getValue)
                .orElseThrow(() ->
                        new NoticeException(RCL0802.with("no such nucleus is running with UEX4=" + TrimExit.MONITOR)));
    }

    /**
     * That of a database's nucleus; for 0, of the first.
     *
     * @throws NoticeException if there is none
     */
    public String job(int database) {
        return door(database).task().log().name();
    }

    /** One of the {@link #displays()}. */
    public CompletableFuture<List<String>> show(int database, String code) {
        Door door = door(database);
        return door.task().ask(() -> {
            try {
                return door.commands().run(new CommandText(code, ""));
            } catch (BadValueException e) {
                throw new NoticeException(RCL0802.with(code).detail(e.reason()));
            }
        });
    }
}
