package rollcall.products.archive;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.nucleus.record.Isns;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.InputException;
import rollcall.svc.server.SystemDirectory;

/**
 * A list of business objects, a line each, such as {@code COPY PEOPLE 17 SEARCH AJ; TRANSFER PEOPLE 17 TO PEOPLE_2; MOVE CARS 5}.
 * Programs add to one through the API, and a user library makes one when its activity begins.
 */
final class ToDoList {
    private static final Pattern ITEM =
            Pattern.compile("(COPY|MOVE|TRANSFER) ([\\w-]+) ([0-9]{1,10})(?: TO ([\\w-]+)| SEARCH (.+))?");

    /** What is to be done with the record that has this ISN. */
    record Item(String source, long isn, Script.Statement statement) {}

    private ToDoList() {}

    /** That which waits for the action's next activity. */
    static Path fileOf(SystemDirectory system, Action action) {
        return PlanRepository.directoryOf(system).resolve(action.plan() + "." + action.name() + ".todo");
    }

    /** As it is kept. */
    static String normalized(String line) {
        return line.toUpperCase(Locale.ROOT).replaceAll("[\\s,]+", " ").strip();
    }

    /** @throws InputException if the line does not fit the action */
    static List<Item> parse(Card line, Action action) {
        List<Item> items = new ArrayList<>();
        for (String text : Stream.of(normalized(line.text()).split(";", -1))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList()) {
            Matcher item = ITEM.matcher(text);
            if (!item.matches()
                    || item.group(1).equals("TRANSFER") == (item.group(4) == null)
                    || !Isns.isValid(Long.parseLong(item.group(3)))) {
                throw new InputException(
                        line.where(),
                        "an item is COPY or MOVE source isn [SEARCH field...], or TRANSFER source isn TO target; not "
                                + text);
            }
            String source = item.group(2);
            if (!action.sources().containsKey(source)
                    || (item.group(4) != null && !action.targets().containsKey(item.group(4)))) {
                throw new InputException(
                        line.where(),
                        action.title() + " has no "
                                + (action.sources().containsKey(source)
                                        ? "TARGET " + item.group(4)
                                        : "SOURCE " + source));
            }
            List<Script.FieldName> tags = Stream.ofNullable(item.group(5))
                    .flatMap(names -> Stream.of(names.split(" ", -1)))
                    .map(name -> new Script.FieldName(line.where(), source, name))
                    .toList();
            items.add(new Item(
                    source,
                    Long.parseLong(item.group(3)),
                    item.group(4) == null
                            ? new Script.Archive(
                                    line.where(), source, item.group(1).equals("MOVE"), List.of(), tags)
                            : new Script.Transfer(line.where(), source, List.of(), item.group(4))));
        }
        if (items.isEmpty()) {
            throw new InputException(line.where(), "a business object needs a record");
        }
        return items;
    }
}
