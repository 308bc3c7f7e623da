package rollcall.nucleus.fdt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Value;

/**
 * Whose ways a system follows by default: those of open systems, unless its member PLATFORM says otherwise.
 *
 * @param codePage for new files whose layout names none, and for EBCDIC callers
 * @param callers the encoding of format A for ASCII callers that name none; empty for ISO 8859-1, or in a file without a code page for none
 * @param signF whether a packed number that is not negative gets the sign F, rather than C
 * @param keepsFormats whether a format buffer is kept under its command ID or format ID
 */
public record Platform(
        Optional<CodePage> codePage,
        Optional<Charset> callers,
        boolean signF,
        boolean mainframeResponses,
        boolean keepsFormats) {
    public static final String MEMBER = "PLATFORM";
    public static final Platform OPEN_SYSTEMS = new Platform(Optional.empty(), Optional.empty(), false, false, false);

    private static final List<String> KEYWORDS =
            List.of("FACODE", "UACODE", "PACKED-SIGN", "RESPONSES", "KEEP-FORMATS");

    private enum Sign {
        C,
        F
    }

    private enum Responses {
        OPEN,
        MAINFRAME
    }

    /** @throws InputException naming the line of the member that is wrong */
    public static Platform in(Path parmlib) {
        Path member = parmlib.resolve(MEMBER);
        if (!Files.exists(member)) {
            return OPEN_SYSTEMS;
        }
        Map<String, Parameter> given = new HashMap<>();
        for (Parameter parameter :
                CardReader.functionsAndParameters(Deck.read(member, "parmlib/" + MEMBER), Set.of(), warning -> {})) {
            if (!KEYWORDS.contains(parameter.keyword())) {
                throw new InputException(
                        parameter.where(), parameter.keyword() + " is none of " + String.join(", ", KEYWORDS));
            }
            given.put(parameter.keyword(), parameter);
        }
        return new Platform(
                valueOf(given.get("FACODE"), value -> CodePage.named(value.text()))
                        .flatMap(page -> page),
                valueOf(given.get("UACODE"), Platform::callersEncoding),
                valueOf(given.get("PACKED-SIGN"), value -> value.choice(Sign.class, "PACKED-SIGN") == Sign.F)
                        .orElse(false),
                valueOf(
                                given.get("RESPONSES"),
                                value -> value.choice(Responses.class, "RESPONSES") == Responses.MAINFRAME)
                        .orElse(false),
                valueOf(given.get("KEEP-FORMATS"), value -> value.yesOrNo("KEEP-FORMATS"))
                        .orElse(false));
    }

    private static Charset callersEncoding(Value value) {
        return CodePage.named(value.text()).map(CodePage::charset).orElse(UTF_8);
    }

    private static <T> Optional<T> valueOf(@Nullable Parameter parameter, Function<Value, T> reader) {
        if (parameter == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(reader.apply(parameter.value()));
        } catch (BadValueException e) {
            throw new InputException(parameter.where(), e.reason());
        }
    }

    /** The member of a system that follows the mainframe. */
    public static String mainframeMember(CodePage page) {
        if (!page.isEbcdic()) {
            throw new BadValueException(page + " is no EBCDIC code page");
        }
        return """
    * The defaults of this system. A layout, an OP or an option goes before them.
    FACODE=%-15s the code page of new files, of their sequential data, and of EBCDIC callers
    PACKED-SIGN=F          the sign of packed numbers that are not negative; C on open systems
    RESPONSES=MAINFRAME    198 for a duplicate key; OPEN gives 98
    KEEP-FORMATS=YES       a format buffer is kept under its command ID or format ID
    * UACODE=923           the code page of ASCII callers, if it is not ISO 8859-1
    """.formatted(page);
    }

    /** The layout with which a new file is made. */
    public Fdt applyTo(Fdt fdt) {
        return codePage.filter(any -> !fdt.settings().choosesCodePage())
                .map(page -> new FdtSource(fdt)
                        .codePage(Location.of("parmlib/" + MEMBER), page.charset())
                        .parse(warning -> {}))
                .orElse(fdt);
    }
}
