package rollcall.products.review;

import java.math.BigInteger;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Value;
import rollcall.operator.message.Notice;
import rollcall.products.report.Column;
import rollcall.products.report.ReportField;

/** Reads RVUFLD: fields that the user cuts out of the command log record. One instance has the parameters of one field. */
final class UserFields {
    private static final int MAX_FIELDS = 5;
    private static final int MAX_LENGTH = 250;
    private static final int MAX_HEADER = 8;
    private static final int SECONDS_OF_DAY = 86_400;
    private static final List<String> KEYWORDS =
            List.of("NAME", "CALC", "DISPLEN", "HEADER", "INTYPE", "LEN", "FIELD", "OFFSET", "OUTTYPE");
    private static final List<String> BUFFERS = List.of("FB", "RB", "SB", "VB", "IB");
    private static final Map<String, String> ALIASES =
            Map.of("CQEUID", "USERID", "JOBNAME", "CQJOB", "SEQ", "SEQUENCE", "FNR", "FILE");

    private enum In {
        C,
        B,
        T
    }

    private enum Out {
        C,
        N,
        H,
        T,
        G
    }

    /** @param buffer its type; empty for the fixed part of the record */
    private record Place(String buffer, int offset, int length) {
        byte[] bytesOf(LoggedCommand command) {
            if (buffer.isEmpty()) {
                return command.bytes(offset, length);
            }
            byte[] all = command.part(buffer.charAt(0)).orElse(new byte[0]);
            return offset >= all.length ? new byte[length] : Arrays.copyOfRange(all, offset, offset + length);
        }
    }

    private final Parameter name;
    private final Map<String, Parameter> given = new HashMap<>();

    private UserFields(Parameter name) {
        this.name = name;
    }

    /** @throws InputException naming the first line that is wrong */
    static List<ReportField<LoggedCommand>> read(Deck deck, ZoneId zone, Consumer<String> warnings) {
        // The manual has blanks around these signs.
        List<Card> cards = deck.cards().stream()
                .map(card -> new Card(card.where(), card.text().replaceAll("(?<![ \t])[ \t]*+([=,])[ \t]*+", "$1")))
                .toList();
        List<UserFields> fields = new ArrayList<>();
        for (Parameter parameter :
                CardReader.functionsAndParameters(new Deck(deck.source(), cards), Set.of(), warnings)) {
            String next = "USERFLD" + (fields.size() + 1);
            if (!KEYWORDS.contains(parameter.keyword())) {
                throw new InputException(
                        parameter.where(),
                        "there is no keyword " + parameter.keyword() + "; the nearest is "
                                + Abbreviations.nearest(parameter.keyword(), KEYWORDS));
            } else if (parameter.keyword().equals("NAME")
                    && parameter.value().text().equals(next)
                    && fields.size() < MAX_FIELDS) {
                fields.add(new UserFields(parameter));
            } else if (parameter.keyword().equals("NAME") || fields.isEmpty()) {
                throw new InputException(
                        parameter.where(),
                        fields.size() == MAX_FIELDS
                                ? "there are only " + MAX_FIELDS + " user fields"
                                : "NAME=" + next + " must come next");
            } else if (fields.get(fields.size() - 1).given.put(parameter.keyword(), parameter) != null) {
                throw new InputException(parameter.where(), parameter.keyword() + " is given twice for one field");
            }
        }
        return fields.stream().map(field -> field.build(zone)).toList();
    }

    private <T> Optional<T> value(String keyword, Function<Value, T> parser) {
        return Optional.ofNullable(given.get(keyword)).map(parameter -> {
            try {
                return parser.apply(parameter.value());
            } catch (BadValueException e) {
                throw new InputException(parameter.where(), e.reason());
            }
        });
    }

    private void require(boolean condition, String keyword, String complaint) {
        if (!condition) {
            throw new InputException(
                    given.getOrDefault(keyword, name).where(), name.value().text() + ": " + complaint);
        }
    }

    private Place place() {
        require(given.containsKey("FIELD") != given.containsKey("OFFSET"), "OFFSET", "it needs either FIELD or OFFSET");
        Place whole = value("FIELD", UserFields::named)
                .or(() -> value("OFFSET", value -> new Place("", value.number(0, Slot.ALL_BYTES - 1, "OFFSET"), 0)))
                .orElseThrow();
        int length = value("LEN", value -> value.number(1, MAX_LENGTH, "LEN")).orElse(whole.length());
        require(length > 0, "LEN", "it needs LEN");
        require(
                !whole.buffer().isEmpty() || whole.offset() + length <= Slot.ALL_BYTES,
                "LEN",
                "it ends behind the record, which has " + Slot.ALL_BYTES + " bytes");
        return new Place(whole.buffer(), whole.offset(), length);
    }

    /** From the offset to the end of the field. */
    private static Place named(Value value) {
        String[] parts = value.text().split("\\+", 2);
        String field = ALIASES.getOrDefault(parts[0], parts[0]);
        List<String> known = Stream.concat(Stream.of(Slot.values()).map(Slot::name), BUFFERS.stream())
                .toList();
        if (!known.contains(field)) {
            throw new BadValueException(
                    field.equals("RDBLKUSR")
                            ? "RDBLKUSR is filled by REVUEX1, which Rollcall lacks"
                            : "the record has no field " + field + "; the nearest is "
                                    + Abbreviations.nearest(field, known));
        }
        boolean isBuffer = BUFFERS.contains(field);
        int offset = parts.length == 1
                ? 0
                : new Value.Word(parts[1])
                        .number(0, isBuffer ? 65_535 : Slot.valueOf(field).length - 1, "the offset in " + field);
        return isBuffer
                ? new Place(field.substring(0, 1), offset, 0)
                : new Place("", Slot.valueOf(field).offset + offset, Slot.valueOf(field).length - offset);
    }

    private ReportField<LoggedCommand> build(ZoneId zone) {
        Place place = place();
        In in = value("INTYPE", value -> value.choice(In.class, "INTYPE")).orElse(In.C);
        Out out = value("OUTTYPE", value -> value.choice(Out.class, "OUTTYPE"))
                .orElse(in == In.C ? Out.C : in == In.B ? Out.N : Out.T);
        boolean isAmount = value("CALC", value -> value.yesOrNo("CALC")).orElse(false);
        String header = value("HEADER", Value::text).orElse(name.value().text());
        require(
                !header.isBlank()
                        && header.length() <= MAX_HEADER
                        && Notice.withoutControls(header).equals(header),
                "HEADER",
                "HEADER needs 1 to " + MAX_HEADER + " characters");
        require(!isAmount || out == Out.N, "CALC", "CALC=YES needs OUTTYPE=N");
        require(in == In.T || (out != Out.T && out != Out.G), "OUTTYPE", "OUTTYPE=" + out + " needs INTYPE=T");
        require(in != In.T || place.length() == Long.BYTES, "LEN", "a time has 8 bytes");
        require(
                in != In.B || out != Out.N || place.length() <= Long.BYTES,
                "LEN",
                "a binary number has at most 8 bytes");
        int width = value("DISPLEN", value -> value.number(1, 2 * MAX_LENGTH, "DISPLEN"))
                .orElse(out == Out.C ? place.length() : out == Out.H ? 2 * place.length() : 10);
        ToLongFunction<byte[]> localSeconds = bytes -> Math.floorDiv(binary(bytes), 1_000_000)
                + zone.getRules()
                        .getOffset(Instant.ofEpochMilli(binary(bytes) / 1000))
                        .getTotalSeconds();
        Function<byte[], Object> convert = switch (out) {
            case C -> bytes -> LoggedCommand.textOf(bytes, 0, width);
            case H ->
                bytes ->
                        HexFormat.of().withUpperCase().formatHex(bytes).substring(0, Math.min(width, 2 * bytes.length));
            case N -> in == In.C ? UserFields::digits : UserFields::binary;
            case T -> bytes -> localSeconds.applyAsLong(bytes) % SECONDS_OF_DAY;
            case G -> bytes -> localSeconds.applyAsLong(bytes) / SECONDS_OF_DAY * SECONDS_OF_DAY;
        };
        Column.Type type = switch (out) {
            case C -> Column.Type.TEXT;
            case H -> Column.Type.HEX;
            case N -> Column.Type.NUMBER;
            case T -> Column.Type.TIME;
            case G -> Column.Type.DATE;
        };
        return new ReportField<>(
                Column.of(name.value().text(), header, type, width),
                isAmount ? ReportField.Use.AMOUNT : ReportField.Use.KEY,
                command -> convert.apply(place.bytesOf(command)),
                place.buffer());
    }

    private static long binary(byte[] bytes) {
        return new BigInteger(1, bytes).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    }

    /** 0 for text that is no number. */
    private static long digits(byte[] bytes) {
        String text = LoggedCommand.textOf(bytes, 0, bytes.length).strip();
        return text.matches("[0-9]{1,18}") ? Long.parseLong(text) : 0;
    }
}
