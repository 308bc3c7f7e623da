package rollcall.nucleus.buffer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.ResponseException;
import rollcall.svc.router.ResponseCode;

/** Parses a format buffer against an FDT. A fault is response 40, 41 or 44. */
final class FormatBufferParser {
    private static final String SPAN = "N|[0-9]+(?:-(?:[0-9]+|N))?";
    private static final Pattern FIELD = Pattern.compile("([A-Z][A-Z0-9])(" + SPAN + ")?(?:\\((.*)\\))?([CS])?");
    private static final Pattern SERIES = Pattern.compile("([A-Z][A-Z0-9])-([A-Z][A-Z0-9])");
    private static final int MAX_FILLER = 255;
    private static final int BAD_FILLER = 1;
    private static final int BAD_ORDER = 2;
    private static final int UNKNOWN_FIELD = 4;
    private static final int INDEX_MISUSE = 6;

    private final Fdt fdt;
    private final Tokens tokens;
    /** The index last given to each MU field, so that naming it again without one means the next. */
    private final Map<String, Integer> lastIndex = new HashMap<>();

    FormatBufferParser(Fdt fdt, String text) {
        this.fdt = fdt;
        tokens = new Tokens(text, ResponseCode.FORMAT_SYNTAX);
    }

    List<Element> parse() {
        List<Element> elements = new ArrayList<>();
        while (tokens.hasNext()) {
            elements.add(element(tokens.next()));
        }
        return elements;
    }

    private Element element(String item) {
        if (item.startsWith("'")) {
            return literal(item);
        }
        if (item.matches("[0-9]+X")) {
            int count = tokens.number(item.substring(0, item.length() - 1));
            if (count < 1 || count > MAX_FILLER) {
                throw misfit(BAD_FILLER, "");
            }
            return new Element.Filler(" ".repeat(count));
        }
        Matcher series = SERIES.matcher(item);
        if (series.matches()) {
            return series(named(series.group(1)), named(series.group(2)));
        }
        Matcher field = FIELD.matcher(item);
        if (!field.matches()) {
            throw tokens.unreadable(item);
        }
        return field(
                named(field.group(1)),
                span(field.group(2)),
                span(field.group(3)),
                Objects.toString(field.group(4), ""));
    }

    private Element literal(String item) {
        if (item.indexOf('\'', 1) != item.length() - 1) {
            throw tokens.error(Tokens.SEPARATOR_MISSING);
        }
        if (item.length() == 2 || item.length() - 2 > MAX_FILLER) {
            throw tokens.error(item.length() == 2 ? Tokens.EMPTY_LITERAL : Tokens.OPEN_LITERAL);
        }
        return new Element.Filler(item.substring(1, item.length() - 1));
    }

    private Element series(FieldDefinition first, FieldDefinition last) {
        if (first.isGroup() || last.isGroup() || last.position() < first.position()) {
            throw misfit(BAD_ORDER, first.name());
        }
        List<FieldDefinition> fields = fdt.definitions().subList(first.position(), last.position() + 1);
        if (fields.stream().anyMatch(FieldDefinition::isPeriodic)) {
            throw misfit(INDEX_MISUSE, first.name());
        }
        return standard(Span.FIRST, fields);
    }

    private Element standard(Span occurrences, List<FieldDefinition> fields) {
        List<Element.Part> parts = new ArrayList<>();
        for (FieldDefinition field : fields) {
            if (field.has(FieldOption.MU)) {
                throw misfit(INDEX_MISUSE, field.name());
            }
            if (!field.isGroup()) {
                parts.add(new Element.Part(field, Span.FIRST, false, Shape.of(field)));
            }
        }
        if (tokens.hasOverride()) {
            throw misfit(BAD_ORDER, fields.get(0).name());
        }
        return new Element.Values(occurrences, parts);
    }

    private Element field(FieldDefinition field, @Nullable Span first, @Nullable Span bracketed, String suffix) {
        boolean multiple = field.has(FieldOption.MU);
        if (suffix.equals("C") && field.has(FieldOption.PE) && first == null && bracketed == null) {
            return new Element.Count(field, Span.FIRST, shape(new Shape(1, Format.B), field));
        }
        Span occurrences = field.isPeriodic() ? first : Span.FIRST;
        Span values = field.isPeriodic() ? bracketed : first;
        boolean fits = switch (suffix) {
            case "C" -> multiple && values == null;
            case "S" -> field.has(FieldOption.NC) && values == null;
            default -> multiple || values == null;
        };
        if (!fits || occurrences == null || (bracketed != null && !field.isPeriodic())) {
            throw misfit(INDEX_MISUSE, field.name());
        }
        if (suffix.equals("C")) {
            return new Element.Count(field, occurrences, shape(new Shape(1, Format.B), field));
        }
        if (suffix.equals("S")) {
            return new Element.NullIndicator(field, shape(new Shape(2, Format.F), field));
        }
        return field.isGroup() ? standard(occurrences, fdt.members(field)) : values(field, occurrences, values);
    }

    private Element values(FieldDefinition field, Span occurrences, @Nullable Span given) {
        Span values = Span.FIRST;
        if (field.has(FieldOption.MU)) {
            String key = field.name() + occurrences;
            int next = lastIndex.getOrDefault(key, 0) + 1;
            values = given != null ? given : new Span(next, next);
            lastIndex.put(key, Math.max(values.to(), 0));
        }
        boolean unindexed = field.has(FieldOption.MU) && given == null;
        return new Element.Values(
                occurrences, List.of(new Element.Part(field, values, unindexed, shape(Shape.of(field), field))));
    }

    private Shape shape(Shape standard, FieldDefinition field) {
        return tokens.shape(standard, field, ResponseCode.FORMAT_UNUSABLE);
    }

    private @Nullable Span span(@Nullable String text) {
        if (text == null) {
            return null;
        }
        if (!text.matches(SPAN)) {
            throw tokens.error(Tokens.BAD_INDEX);
        }
        int dash = text.indexOf('-');
        Span span = new Span(index(dash < 0 ? text : text.substring(0, dash)), index(text.substring(dash + 1)));
        if (span.to() != Span.N && span.to() < span.from()) {
            throw tokens.error(Tokens.BAD_NUMBER);
        }
        return span;
    }

    private int index(String text) {
        if (text.equals("N")) {
            return Span.N;
        }
        int index = tokens.number(text);
        if (index < 1 || index > FileRecord.MAX_COUNT) {
            throw tokens.error(Tokens.BAD_NUMBER);
        }
        return index;
    }

    private FieldDefinition named(String name) {
        return fdt.named(name).orElseThrow(() -> misfit(UNKNOWN_FIELD, name));
    }

    private static ResponseException misfit(int subcode, String field) {
        return new ResponseException(ResponseCode.FORMAT_MISFIT, subcode, field);
    }
}
