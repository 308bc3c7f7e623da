package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Derivation;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.DerivedValues;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.svc.router.ResponseCode;

/** Parses a search buffer with its value buffer. The connectors bind in the order S, N, O, D, R, Y. */
public final class SearchBuffer {
    private static final Pattern FIELD_NAME =
            Pattern.compile("(?<![A-Za-z0-9])[A-Za-z][A-Za-z0-9](?=[Ss]?(?![A-Za-z]))");
    private static final Pattern FIELD = Pattern.compile("([A-Za-z][A-Za-z0-9])([0-9]+)?");
    private static final Set<String> COMPARATORS = Set.of("EQ", "NE", "GT", "GE", "LT", "LE", "=", "<", ">");
    private static final int BAD_RANGE = 8;
    private static final byte HIGHEST = (byte) 0xFF;
    public static final int BAD_CRITERION = 9;

    /** How much of the value buffer a search may use. Its keys take up to twice that, for as long as it runs. */
    private static final int MAX_VALUE_BYTES = 4 << 20;

    private record Expression(FieldDefinition field, OptionalInt occurrence, String comparator, KeyRange value) {
        byte[] key() {
            return value.start(false);
        }
    }

    private final Fdt fdt;
    private final Tokens tokens;
    private final ByteBuffer values;
    private final String defaultComparator;

    private final Dialect dialect;

    private SearchBuffer(Fdt fdt, byte[] search, ByteBuffer values, String defaultComparator, Dialect dialect) {
        this.dialect = dialect;
        this.fdt = fdt;
        tokens = new Tokens(new String(search, ISO_8859_1), ResponseCode.SEARCH_SYNTAX);
        this.values = values.order(dialect.order());
        this.defaultComparator = defaultComparator;
    }

    /**
     * @param values moves past those that the criterion takes
     * @param lists gives the ISN list that is kept under a command ID
     */
    public static Criterion parse(
            Fdt fdt, byte[] search, ByteBuffer values, Dialect dialect, Function<String, RoaringBitmap> lists) {
        SearchBuffer parser = new SearchBuffer(fdt, search, values, "EQ", dialect);
        // O is meant for one field, but some clients use it for every "or", and one puts S for D between two ranges.
        Supplier<Criterion> any = () -> parser.joined(Criterion.Any::new, () -> parser.term(lists), "O");
        Supplier<Criterion> all = () -> parser.joined(Criterion.All::new, any, "D", "S");
        return parser.whole(
                () -> parser.joined(Criterion.All::new, () -> parser.joined(Criterion.Any::new, all, "R"), "Y"));
    }

    /** The bounds of a logical read. A value without a comparator says where to start. */
    public static Criterion.Condition parseBounds(
            Fdt fdt, byte[] search, byte[] values, boolean descending, Dialect dialect) {
        SearchBuffer parser = new SearchBuffer(fdt, search, ByteBuffer.wrap(values), descending ? "LE" : "GE", dialect);
        Criterion.Condition bounds = parser.whole(parser::range);
        if (!bounds.exceptions().isEmpty() || bounds.occurrence().isPresent()) {
            throw misfit(BAD_CRITERION, bounds.field().name());
        }
        return bounds;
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

    private Criterion joined(
            Function<List<Criterion>, Criterion> join, Supplier<Criterion> operand, String... connectors) {
        List<Criterion> parts = new ArrayList<>();
        do {
            parts.add(operand.get());
        } while (tokens.nextOf(Set.of(connectors)).isPresent());
        return parts.size() == 1 ? parts.get(0) : join.apply(parts);
    }

    private Criterion term(Function<String, RoaringBitmap> lists) {
        return tokens.nextLike("\\(.{1,4}\\)")
                .<Criterion>map(id -> new Criterion.Among(lists.apply(id.substring(1, id.length() - 1))))
                .or(() -> tokens.nextLike("[A-Za-z][A-Za-z0-9]S").map(item -> nullIndicator(item.substring(0, 2))))
                .orElseGet(this::butNot);
    }

    private Criterion nullIndicator(String name) {
        FieldDefinition field = fdt.named(name)
                .filter(found -> found.has(FieldOption.NC))
                .orElseThrow(() -> misfit(BAD_CRITERION, name));
        Shape shape = tokens.shape(new Shape(2, Format.F), field, ResponseCode.SEARCH_MISFIT);
        tokens.nextOf(Set.of("EQ"));
        return shape.number(field, shape.take(field, values, ResponseCode.VALUE_BUFFER_TOO_SMALL), dialect)
                                .signum()
                        < 0
                ? new Criterion.Missing(field)
                : new Criterion.Condition(field, OptionalInt.empty(), KeyRange.ALL, List.of());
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
        Expression left = expression(false);
        if (take("S")) {
            return new Criterion.Condition(left.field(), left.occurrence(), fromTo(left, expression(true)), List.of());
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

    /** @param isBound whether it is the end of a range, whatever its comparator */
    private Expression expression(boolean isBound) {
        String item = tokens.next();
        Matcher parts = FIELD.matcher(item);
        if (!parts.matches()) {
            throw tokens.unreadable(item);
        }
        String name = parts.group(1);
        FieldDefinition field = fdt.named(name)
                .filter(found -> !found.isGroup() && !found.has(FieldOption.LB))
                .orElseThrow(() -> misfit(BAD_CRITERION, name));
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
        boolean bound = isBound
                || !(comparator.isEmpty() ? defaultComparator : comparator).matches("EQ|NE")
                || tokens.nextIs("S");
        byte[] value = valueOf(field, shape, bound);
        // A converted value can be longer than the caller's.
        if (field.has(FieldOption.DE)
                && field.format().isText()
                && StoredValues.ofText(value).length > Format.A.maxLength()) {
            throw new ResponseException(ResponseCode.DESCRIPTOR_TOO_LONG, 0, field.name());
        }
        return new Expression(field, occurrence, comparator, KeyRange.only(IndexKeys.of(field, value)));
    }

    private byte[] valueOf(FieldDefinition field, Shape shape, boolean bound) {
        if (shape.length() == Shape.OWN_LENGTH) {
            throw misfit(Shape.BAD_LENGTH, field.name());
        }
        byte[] bytes = shape.take(field, values, ResponseCode.VALUE_BUFFER_TOO_SMALL);
        if (values.position() > MAX_VALUE_BYTES) {
            throw misfit(Shape.BAD_LENGTH, field.name());
        }
        if (field.isDerivedAs(Derivation.Kind.PHON)) {
            FieldDefinition parent = field.derivation().parts().get(0).parent();
            return DerivedValues.phonetic(
                    parent,
                    CallersText.of(parent, shape.format() == Format.W ? Format.W : Format.A, dialect.architecture())
                            .toStored(bytes));
        }

        if (field.isDerivedAs(Derivation.Kind.COLLATING)) {
            return collatedValue(field, shape, bytes);
        }
        // Format B for a text field just says "these bytes".
        Shape read =
                field.format().isText() && shape.format() == Format.B ? new Shape(shape.length(), Format.A) : shape;
        return bound && field.format() == Format.A && read.format() == Format.A
                ? boundOf(field, read.textOf(field, dialect), bytes)
                : read.toStored(field, bytes, dialect);
    }

    /** Without option HE the original takes a key of its own version of ICU, which has bytes that no text has. */
    private byte[] collatedValue(FieldDefinition field, Shape shape, byte[] bytes) {
        byte[] value = shape.toStored(field, bytes, dialect);
        if (!StoredValues.isUtf8(value)
                || (!field.has(FieldOption.HE)
                        && IntStream.range(0, value.length).anyMatch(at -> value[at] == 0 || value[at] == 1))) {
            throw misfit(BAD_CRITERION, field.name());
        }
        return value;
    }

    /** Callers fill the end of a range with X'FF', which must stay the highest byte in any code page. */
    private static byte[] boundOf(FieldDefinition field, CallersText text, byte[] bytes) {
        int end = bytes.length;
        while (end > 0 && bytes[end - 1] == HIGHEST) {
            end--;
        }
        byte[] start = text.toStored(Arrays.copyOf(bytes, end));
        byte[] value = Arrays.copyOf(start, start.length + bytes.length - end);
        CodePage page = field.codePage();
        Arrays.fill(
                value,
                start.length,
                value.length,
                page == null ? HIGHEST : (byte) page.toStored().map(HIGHEST));
        return value;
    }

    private static ResponseException misfit(int subcode, String field) {
        return new ResponseException(ResponseCode.SEARCH_MISFIT, subcode, field);
    }

    /** Whether a search buffer names the field, its null indicator, or a descriptor that is made of it. An operator that looks like a name counts too. */
    public static boolean names(String search, Fdt fdt, FieldDefinition field) {
        return FIELD_NAME
                .matcher(search)
                .results()
                .flatMap(name -> Stream.of(name.group(), name.group().toUpperCase(Locale.ROOT))
                        .flatMap(spelling -> fdt.named(spelling).stream()))
                .anyMatch(named -> named.reveals(field));
    }
}
