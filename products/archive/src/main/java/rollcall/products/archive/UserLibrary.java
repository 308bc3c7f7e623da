package rollcall.products.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.storage.files.AtomicFile;
import rollcall.svc.link.NativeFunction;
import rollcall.svc.server.SystemDirectory;

/** Has {@code adr_select} of a user's library make a to-do list, and answers what it asks on the way. */
final class UserLibrary {
    private static final int SELECTIONS_KEPT = 16;
    private static final Pattern FIND = Pattern.compile("FIND ([0-9]{1,10}) (.+)");
    private static final Pattern GET = Pattern.compile("GET ([\\w-]+) ([0-9]{1,10}) (\\S+)");

    /** A search that has been followed up to an ISN. */
    private record Cursor(long isn, Iterator<Selector.Found> rest) {}

    private final Action action;
    private final Selector selector;
    private final OutputStream list;
    private final Location where;
    private final Map<String, Cursor> cursors = new LinkedHashMap<>();

    private UserLibrary(Action action, Selector selector, OutputStream list) {
        this.action = action;
        this.selector = selector;
        this.list = list;
        where = Location.of("library " + action.library());
    }

    /** The file appears only when the list is whole. */
    static void makeList(Action action, Selector selector, SystemDirectory system, Path file) throws IOException {
        try (AtomicFile list = new AtomicFile(system.disk(), file)) {
            UserLibrary library = new UserLibrary(action, selector, list.stream());
            int code = NativeFunction.find(system.loadlib(), action.library(), "adr_select")
                    .call(action.parameter(), library::answer);
            if (code != 0) {
                throw new InputException(library.where, "adr_select has returned " + code);
            }
            list.commit();
        }
    }

    private String answer(String request) {
        Matcher find = FIND.matcher(request);
        Matcher get = GET.matcher(request.toUpperCase(Locale.ROOT));
        if (find.matches()) {
            return find(Long.parseLong(find.group(1)), find.group(2));
        } else if (get.matches() && action.sources().containsKey(get.group(1))) {
            FieldDefinition field = selector.field(new Script.FieldName(where, get.group(1), get.group(3)));
            return selector.read(get.group(1), Long.parseLong(get.group(2)))
                    .flatMap(found -> Tags.of(found.record(), field).stream().findFirst())
                    .map(tag -> tag.split("=", 2)[1])
                    .orElse("");
        } else if (!request.startsWith("ADD ")) {
            throw new InputException(
                    where,
                    "a request is FIND isn source(condition), GET source isn field, or ADD object; not " + request);
        }
        String line = ToDoList.normalized(request.substring("ADD ".length()));
        ToDoList.parse(new Card(where, line), action);
        try {
            list.write((line + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "";
    }

    /** The next ISN, or nothing. A search that goes on where it stood is not made again. */
    private String find(long above, String selection) {
        Cursor cursor = cursors.remove(selection);
        if (cursor == null || cursor.isn != above) {
            Script.Extract extract = new ScriptParser(
                            List.of(new Card(where, selection)),
                            where,
                            action.sources().keySet(),
                            Set.of())
                    .selection();
            selector.check(extract.condition());
            cursor = new Cursor(above, selector.select(extract, Map.of(), above));
        }
        if (!cursor.rest.hasNext()) {
            return "";
        }
        long isn = cursor.rest.next().isn();
        cursors.put(selection, new Cursor(isn, cursor.rest));
        if (cursors.size() > SELECTIONS_KEPT) {
            cursors.remove(cursors.keySet().iterator().next());
        }
        return Long.toString(isn);
    }
}
