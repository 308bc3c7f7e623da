package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Encodings;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.Conversions;
import rollcall.nucleus.session.Limits;
import rollcall.nucleus.session.Profile;
import rollcall.nucleus.session.Usage;
import rollcall.operator.cards.BadValueException;
import rollcall.svc.router.Call;
import rollcall.svc.router.ResponseCode;

/** Reads what an OP asks for, from its control block and record buffer. A fault is response 50 or 51. */
final class OpenParser {
    private static final Pattern ITEM =
            Pattern.compile("\\G *(?:([A-Z]+) *(?:= *(?:'([^']*)'|([0-9]{1,5})))?|([0-9]{1,5})) *([,.])");
    private static final int UNKNOWN_ZONE = 31;
    private static final int UTF_16_KEY = 4095;

    private final Set<Usage> usages = EnumSet.noneOf(Usage.class);
    private final Map<Integer, Usage> files = new HashMap<>();
    private ZoneId zone = ZoneOffset.UTC;
    private OptionalInt arc = OptionalInt.empty();
    private Optional<Charset> text = Optional.empty();
    private Optional<Charset> wide = Optional.empty();
    private @Nullable Usage listed;

    private OpenParser() {}

    static Profile parse(Call call, Limits.Times times) {
        OpenParser parser = new OpenParser();
        parser.items(new String(call.buffer(AdabasBuffer.RECORD).content(), ISO_8859_1).trim());
        ControlBlock block = call.block();
        // With that mark, additions 1 is left over from a logical read.
        String etId = block.additions1().endsWith(LogicalCommands.CONTINUED)
                ? ""
                : block.additions1().replaceFirst(" +$", "");
        return new Profile(
                parser.usages,
                parser.files,
                block.option(1) == 'R' && !parser.files.isEmpty(),
                block.option(1) == 'S',
                etId,
                limit(block.isnLowerLimit(), times.mostIdle()),
                limit(block.isnQuantity(), times.mostTransaction()),
                parser.zone,
                parser.conversions());
    }

    private Conversions conversions() {
        supported(arc.isEmpty()
                || text.isEmpty()
                || Conversions.isEbcdic(text.get()) == ((arc.getAsInt() & Conversions.EBCDIC) != 0));
        return new Conversions(arc, text, wide);
    }

    /** A number past 16 bits is no time, but what an earlier OP returned in that field. */
    private static Optional<Duration> limit(long seconds, Duration most) {
        return seconds < 1 || seconds > 0xFFFF
                ? Optional.empty()
                : Optional.of(
                        Duration.ofNanos(Math.min(Duration.ofSeconds(seconds).toNanos(), most.toNanos())));
    }

    private void items(String buffer) {
        Matcher item = ITEM.matcher(buffer);
        for (boolean more = !buffer.isEmpty() && !buffer.startsWith(".");
                more;
                more = item.group(5).equals(",")) {
            require(item.find());
            if (item.group(4) != null) {
                require(listed != null);
                files.merge(Integer.valueOf(item.group(4)), requireNonNull(listed), Usage::stronger);
            } else if (item.group(2) != null) {
                named(item.group(1), item.group(2));
            } else {
                numbered(item.group(1), item.group(3) == null ? null : Integer.valueOf(item.group(3)));
            }
        }
    }

    private void numbered(String keyword, @Nullable Integer number) {
        listed = null;
        if (keyword.matches("ACC|ACCESS|UPD|UPDATE|EXU|EXF|UTI")) {
            Usage usage = keyword.equals("UTI") ? Usage.UPD : Usage.valueOf(keyword.substring(0, 3));
            usages.add(usage);
            listed = number == null ? null : usage;
            if (number != null || usage.isExclusive()) {
                files.merge(number == null ? Profile.EVERY_FILE : number, usage, Usage::stronger);
            }
            return;
        }
        require(number != null && keyword.matches("ARC|ACODE|WCODE"));
        int value = requireNonNull(number);
        if (keyword.equals("ARC")) {
            supported((value & ~(Conversions.LOW_BYTE_FIRST | Conversions.EBCDIC | Conversions.IEEE)) == 0);
            arc = OptionalInt.of(value);
        } else if (value != 0 && keyword.equals("ACODE")) {
            text = Optional.of(encoding(() -> CodePage.named(Integer.toString(value))
                    .map(CodePage::charset)
                    .orElse(UTF_8)));
        } else if (value != 0) {
            wide = Optional.of(encoding(
                    () -> value == UTF_16_KEY ? StandardCharsets.UTF_16 : Encodings.named(Integer.toString(value))));
        }
    }

    private void named(String keyword, String name) {
        listed = null;
        require(keyword.matches("TZ|WCHARSET"));
        if (keyword.equals("WCHARSET")) {
            wide = Optional.of(encoding(() -> Encodings.named(name)));
            return;
        }
        try {
            zone = ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new ResponseException(ResponseCode.OPEN_SYNTAX, UNKNOWN_ZONE);
        }
    }

    private static Charset encoding(Supplier<Charset> lookUp) {
        try {
            Charset charset = lookUp.get();
            supported(charset.canEncode());
            return charset;
        } catch (BadValueException e) {
            throw new ResponseException(ResponseCode.OPEN_CONTENT);
        }
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new ResponseException(ResponseCode.OPEN_SYNTAX);
        }
    }

    private static void supported(boolean possible) {
        if (!possible) {
            throw new ResponseException(ResponseCode.OPEN_CONTENT);
        }
    }
}
