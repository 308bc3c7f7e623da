package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.ResponseException;
import rollcall.svc.router.ResponseCode;

/** Parses a search buffer with its value buffer. The connectors bind in the order S, N, O, D, R, Y. */
public final class SearchBuffer {
    private static final Pattern FIELD = Pattern.compile("([A-Z][A-Z0-9])([0-9]+)?");
    private static final Set<String> COMPARATORS = Set.of("EQ", "NE", "GT", "GE", "LT", "LE", "=", "<", ">");
    private static final int BAD_RANGE = 8;
    private static final int BAD_CRITERION = 9;

    private record Expression(FieldDefinition field, OptionalInt occurrence, String comparator, KeyRange value) {
        byte[] key() {
            return value.start(false);
        }
    }

    private final Fdt fdt;
    private final Tokens tokens;
    private final ByteBuffer values;
    private final String defaultComparator;

    private SearchBuffer(Fdt fdt, byte[] search, byte[] values, String defaultComparator) {
        this.fdt = fdt;
        tokens = new Tokens(new String(search, ISO_8859_1), ResponseCode.SEARCH_SYNTAX);
        this.values = ByteBuffer.wrap(values);
        this.defaultComparator = defaultComparator;
    }

    public static Criterion parse(Fdt fdt, byte[] search, byte[] values) {
        SearchBuffer parser = new SearchBuffer(fdt, search, values, "EQ");
        return parser.whole(() -> parser.joined(
                "Y",
                Criterion.All::new,
                () -> parser.joined(
                        "R", Criterion.Any::new, () -> parser.joined("D", Criterion.All::new, parser::alternatives))));
    }

    /** The bounds of a logical read. A value without a comparator says where to start. */
    public static KeyRange parseBounds(
            Fdt fdt, FieldDefinition descriptor, byte[] search, byte[] values, boolean descending) {
        SearchBuffer parser = new SearchBuffer(fdt, search, values, descending ? "LE" : "GE");
        Criterion.Condition bounds = parser.whole(parser::range);
        if (!bounds.field().equals(descriptor)
                || !bounds.exceptions().isEmpty()
                || bounds.occurrence().isPresent()) {
            throw misfit(BAD_CRITERION, bounds.field().name());
        }
        return bounds.range();
    }

    private <T> T whole(Supplier<T> rule) {
        T result = rule.get();
        if (tokens.hasNext()) {
            throw tokens.unreadable(tokens.next());
        }
        return result;
    }

    private boolean take(String connector) {
        return tokens.nextOf(Set.of(connector)).isPresent();
    }

    private Criterion joined(String connector, Function<List<Criterion>, Criterion> join, Supplier<Criterion> operand) {
        List<Criterion> parts = new ArrayList<>();
        do {
            parts.add(operand.get());
        } while (take(connector));
        return parts.size() == 1 ? parts.get(0) : join.apply(parts);
    }

    /** O is meant for one field, but some clients use it for every "or", which does no harm. */
    private Criterion alternatives() {
        return joined("O", Criterion.Any::new, this::butNot);
    }

    private Criterion butNot() {
        Criterion.Condition base = range();
        List<KeyRange> exceptions = new ArrayList<>(base.exceptions());
        while (take("N")) {
            Criterion.Condition exception = range();
            if (!exception.field().equals(base.field())
                    || !exception.exceptions().isEmpty()) {
                throw misfit(BAD_CRITERION, exception.field().name());
            }
            exceptions.add(exception.range());
        }
        return new Criterion.Condition(base.field(), base.occurrence(), base.range(), exceptions);
    }

    private Criterion.Condition range() {
        Expression left = expression();
        if (take("S")) {
            return new Criterion.Condition(left.field(), left.occurrence(), fromTo(left, expression()), List.of());
        }
        String comparator = left.comparator().isEmpty() ? defaultComparator : left.comparator();
        KeyRange range = switch (comparator) {
            case "EQ" -> left.value();
            case "GE", "GT" -> KeyRange.ALL.from(left.key(), comparator.equals("GE"));
            case "LE", "LT" -> KeyRange.ALL.upTo(left.key(), comparator.equals("LE"));
            default -> KeyRange.ALL;
        };
        return new Criterion.Condition(
                left.field(), left.occurrence(), range, comparator.equals("NE") ? List.of(left.value()) : List.of());
    }

    private static KeyRange fromTo(Expression from, Expression to) {
        if (!from.field().equals(to.field())) {
            throw misfit(BAD_CRITERION, to.field().name());
        }
        if (!from.comparator().matches("|EQ|GE|GT") || !to.comparator().matches("|EQ|LE|LT")) {
            throw misfit(BAD_RANGE, from.field().name());
        }
        return KeyRange.ALL
                .from(from.key(), !from.comparator().equals("GT"))
                .upTo(to.key(), !to.comparator().equals("LT"));
    }

    private Expression expression() {
        String item = tokens.next();
        Matcher parts = FIELD.matcher(item);
        if (!parts.matches()) {
            throw tokens.unreadable(item);
        }
        String name = parts.group(1);
        FieldDefinition field =
                fdt.named(name).filter(found -> !found.isGroup()).orElseThrow(() -> misfit(BAD_CRITERION, name));
        OptionalInt occurrence =
                parts.group(2) == null ? OptionalInt.empty() : OptionalInt.of(tokens.number(parts.group(2)) - 1);
        if (occurrence.isPresent() && (!field.isPeriodic() || occurrence.getAsInt() < 0)) {
            throw misfit(BAD_CRITERION, name);
        }
        Shape shape = tokens.shape(Shape.of(field), field, ResponseCode.SEARCH_MISFIT);
        String comparator = tokens.nextOf(COMPARATORS)
                .orElse("")
                .replace("=", "EQ")
                .replace("<", "LT")
                .replace(">", "GT");
        byte[] value = shape.toStored(field, shape.take(field, values, ResponseCode.VALUE_BUFFER_TOO_SMALL));
        return new Expression(field, occurrence, comparator, KeyRange.only(IndexKeys.of(field, value)));
    }

    private static ResponseException misfit(int subcode, String field) {
        return new ResponseException(ResponseCode.SEARCH_MISFIT, subcode, field);
    }
}
