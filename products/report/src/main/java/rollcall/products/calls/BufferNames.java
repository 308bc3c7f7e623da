package rollcall.products.calls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;

/** The field names in a logged format or search buffer. It need not be a valid one. */
final class BufferNames {
    private static final List<String> NONE = List.of("");
    private static final String CONNECTORS = "DORSNY";

    private BufferNames() {}

    /** Each once. A series counts as its two ends. */
    static List<String> ofFormat(LoggedCommand command) {
        Set<String> names = new LinkedHashSet<>();
        for (LoggedCommand.Part part : command.parts()) {
            for (String item : part.type() == AdabasBuffer.FORMAT ? items(part.content()) : List.<String>of()) {
                if (startsWithName(item, 0)) {
                    names.add(item.substring(0, 2));
                    if (item.length() == 5 && item.charAt(2) == '-' && startsWithName(item, 3)) {
                        names.add(item.substring(3));
                    }
                }
            }
        }
        return names.isEmpty() ? NONE : List.copyOf(names);
    }

    /** A name comes first, and behind each connector. A logical read without a search buffer has its descriptor in additions 1. */
    static List<String> ofSearch(LoggedCommand command) {
        boolean logical = command.command().readsInDescriptorOrder();
        boolean searches = command.command().readsSearchBuffer((char) command.number(Slot.COP2));
        Set<String> names = new LinkedHashSet<>();
        boolean expected = true;
        for (String item : command.part(AdabasBuffer.SEARCH)
                .filter(any -> searches)
                .map(BufferNames::items)
                .orElse(List.of())) {
            if (expected && startsWithName(item, 0)) {
                names.add(item.substring(0, 2));
            }
            expected = item.length() == 1 && CONNECTORS.contains(item);
        }
        if (names.isEmpty() && logical && startsWithName(command.text(Slot.ADDIT1), 0)) {
            names.add(command.text(Slot.ADDIT1).substring(0, 2));
        }
        return names.isEmpty() ? NONE : List.copyOf(names);
    }

    private static boolean startsWithName(String item, int at) {
        return item.length() >= at + 2
                && item.charAt(at) < 128
                && item.charAt(at + 1) < 128
                && Character.isLetter(item.charAt(at))
                && Character.isLetterOrDigit(item.charAt(at + 1));
    }

    /** What lies between the commas, up to the period. */
    private static List<String> items(byte[] buffer) {
        List<String> items = new ArrayList<>();
        boolean quoted = false;
        boolean bracketed = false;
        for (int i = 0, start = 0; i < buffer.length; i++) {
            byte c = buffer[i];
            quoted ^= c == '\'';
            bracketed = quoted ? bracketed : c == '(' || (bracketed && c != ')');
            if (!quoted && ((c == ',' && !bracketed) || c == '.')) {
                items.add(new String(buffer, start, i - start, ISO_8859_1).strip());
                start = i + 1;
                if (c == '.') {
                    break;
                }
            }
        }
        return items;
    }
}
