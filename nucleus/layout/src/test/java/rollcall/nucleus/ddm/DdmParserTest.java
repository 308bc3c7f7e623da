package rollcall.nucleus.ddm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import rollcall.nucleus.ddm.DdmField.Descriptor;
import rollcall.nucleus.ddm.DdmField.Kind;
import rollcall.nucleus.ddm.DdmField.Parent;
import rollcall.nucleus.ddm.DdmField.Range;
import rollcall.nucleus.ddm.DdmField.Suppression;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.testing.input.Damage;

class DdmParserTest {
    private static final String PERMITS = """
            DB: 012 FILE: 020  - PERMITS                          DEFAULT SEQUENCE: AA
            TYPE: ADABAS

            T L DB Name                              F Leng  S D Remark
            - - -- --------------------------------  - ----  - - ------------------------
            *      Kept by the town hall
              1 AA PERMIT-NO                         A    8    U
                   HD=Permit/number
              1 AB FEE                               P  5,2  N   No tax
                   EM=ZZ,ZZ9.99' eur'
            *      Due in advance
              1 AB CHARGE                            P  5,2      N for nothing
            P 1 AP RENEWAL                                       A year each
              2 AQ RENEWED                           D    6  F N
              1 AS SCAN                              B  DYNAMIC
                   OPTIONS=LB
            P 1 S1 PERMIT-DAY                        A   12  N S
            *      -------- SOURCE FIELD(S) -------
            *      PERMIT-NO(1-8)
            *      AQ (1-4)
                   HD=Day
            ******DDM OUTPUT TERMINATED******
            """;

    private final List<String> warnings = new ArrayList<>();

    private Ddm parse(String text) {
        return DdmParser.parse(Deck.of("ddm", text), warnings::add);
    }

    private DdmField field(String name) {
        return parse(PERMITS).field(name).orElseThrow();
    }

    @Test
    void theHeadIsKept() {
        Ddm ddm = parse(PERMITS);

        assertThat(ddm)
                .isEqualTo(new Ddm(
                        new Location("ddm", 1),
                        "PERMITS",
                        12,
                        20,
                        "AA",
                        "ADABAS",
                        List.of("Kept by the town hall"),
                        ddm.fields()));
        assertThat(warnings).isEmpty();
    }

    @Test
    void headersMasksAndRemarksKeepTheirCase() {
        assertThat(field("permit-no").header()).hasValue("Permit/number");
        assertThat(field("FEE"))
                .returns(Optional.of("ZZ,ZZ9.99' eur'"), DdmField::editMask)
                .returns(Optional.empty(), DdmField::header)
                .returns("No tax", DdmField::remark)
                .returns(List.of("Due in advance"), DdmField::comments)
                .returns(new Location("ddm", 9), DdmField::where);
        assertThat(field("SCAN").attributes()).containsEntry("OPTIONS", "LB");
    }

    @Test
    void aFieldKeepsEachOfItsNames() {
        assertThat(parse(PERMITS).rowsOf("AB")).extracting(DdmField::longName).containsExactly("FEE", "CHARGE");
    }

    @Test
    void aRemarkMayBeginLikeAColumn() {
        assertThat(field("CHARGE"))
                .returns("N for nothing", DdmField::remark)
                .returns(Descriptor.NONE, DdmField::descriptor);
        assertThat(field("RENEWAL"))
                .returns("A year each", DdmField::remark)
                .returns(Optional.empty(), DdmField::format);
    }

    @Test
    void aDynamicFieldHasNoLength() {
        assertThat(field("SCAN").format()).hasValue(new DdmFormat('B', DdmFormat.DYNAMIC, 0));
    }

    @Test
    void aSuperdescriptorNamesItsParentsByEitherName() {
        DdmField day = field("PERMIT-DAY");

        assertThat(day.parents())
                .containsExactly(
                        new Parent("PERMIT-NO", Optional.of(new Range(1, 8))),
                        new Parent("AQ", Optional.of(new Range(1, 4))));
        assertThat(day.parents())
                .map(parse(PERMITS)::fieldOf)
                .containsExactly(Optional.of(field("PERMIT-NO")), Optional.of(field("RENEWED")));
        assertThat(day)
                .returns(false, DdmField::isGroup)
                .returns(Optional.of("Day"), DdmField::header)
                .returns(List.of(), DdmField::comments);
    }

    @Test
    void anotherTypeIsKeptUnlessAdabasIsAskedFor() {
        String table = PERMITS.replace("ADABAS", "SQL");

        assertThat(parse(table).type()).isEqualTo("SQL");
        assertThatThrownBy(() -> DdmParser.parseAdabas(Deck.of("ddm", table), warnings::add))
                .hasMessage("ddm line 2: this DDM describes no Adabas file");
    }

    @Property(seed = "1", tries = 300)
    void rowsInTheirColumnsComeBackAsTheyWereWritten(@ForAll Random random) {
        List<String> lines = new ArrayList<>(List.of("DB: 000 FILE: 001  - ANY"));
        List<DdmField> written = new ArrayList<>();
        for (int count = 1 + random.nextInt(6); count > 0; count--) {
            DdmField field = anyField(new Location("ddm", lines.size() + 1L), random);
            written.add(field);
            lines.addAll(linesOf(field));
        }

        assertThat(parse(String.join("\n", lines)).fields()).isEqualTo(written);
    }

    @Property(seed = "2", tries = 1500)
    void aDamagedDdmIsReadOrRefusedByItsLine(@ForAll Random random) {
        String damaged = Damage.of(PERMITS, random);
        List<String> lines = damaged.toUpperCase(Locale.ROOT).lines().toList();
        try {
            assertThat(parse(damaged).fields())
                    .allMatch(field -> lines.get((int) field.where().line() - 1).contains(field.longName()));
        } catch (InputException e) {
            assertThat(e).hasMessageMatching("ddm line [0-9]+: .+");
        }
    }

    private static <T> T oneOf(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static DdmField anyField(Location where, Random random) {
        Kind kind = oneOf(random, List.of(Kind.values()));
        boolean bare = kind != Kind.ELEMENTARY && kind != Kind.MULTIPLE && random.nextBoolean();
        Descriptor descriptor = bare ? Descriptor.NONE : oneOf(random, List.of(Descriptor.values()));
        DdmFormat format = oneOf(
                random,
                List.of(
                        new DdmFormat('A', 1 + random.nextInt(253), 0),
                        new DdmFormat('N', random.nextInt(23), 1 + random.nextInt(7)),
                        new DdmFormat('D', 6, 0)));
        return new DdmField(
                where,
                kind,
                1 + random.nextInt(7),
                "A" + random.nextInt(10),
                oneOf(random, List.of("N", "#NET-PAY", "L@SCAN", "X".repeat(32))),
                bare ? Optional.empty() : Optional.of(format),
                bare ? Suppression.NONE : oneOf(random, List.of(Suppression.values())),
                descriptor,
                oneOf(random, List.of("", "Plain words", "D for draft", "N")),
                oneOf(random, List.of(Map.of(), Map.of("HD", "Net/pay"), Map.of("HD", "a = b", "EM", "X(5)^'x'"))),
                oneOf(random, List.of(List.of(), List.of("one", "Two words"))),
                descriptor == Descriptor.SUB_OR_SUPER
                        ? List.of(
                                new Parent("#NET-PAY", Optional.of(new Range(1, 1 + random.nextInt(200)))),
                                new Parent("N", Optional.empty()))
                        : List.of());
    }

    @SuppressWarnings("EnumOrdinal")
    private static List<String> linesOf(DdmField field) {
        List<String> lines = new ArrayList<>();
        lines.add("%c %d %s %-32s  %c %4s  %c %c %s"
                .formatted(
                        " GMPC".charAt(field.kind().ordinal()),
                        field.level(),
                        field.shortName(),
                        field.longName(),
                        field.format().map(DdmFormat::letter).orElse(' '),
                        field.format()
                                .map(format -> format.length() + (format.decimals() > 0 ? "," + format.decimals() : ""))
                                .orElse(""),
                        " NF".charAt(field.suppression().ordinal()),
                        " DUSPHN".charAt(field.descriptor().ordinal()),
                        field.remark()));
        field.attributes().forEach((keyword, value) -> lines.add("       " + keyword + "=" + value));
        field.comments().forEach(comment -> lines.add("*      " + comment));
        if (!field.parents().isEmpty()) {
            lines.add("*      -------- SOURCE FIELD(S) -------");
        }
        field.parents()
                .forEach(parent -> lines.add("*      " + parent.name()
                        + parent.range()
                                .map(range -> "(" + range.from() + "-" + range.to() + ")")
                                .orElse("")));
        return lines;
    }
}
