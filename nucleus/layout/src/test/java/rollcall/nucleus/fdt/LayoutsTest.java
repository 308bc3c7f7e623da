package rollcall.nucleus.fdt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.testing.input.Damage;

class LayoutsTest {
    private static final String DDM = """
            DB: 000 FILE: 020  - PERMITS                          DEFAULT SEQUENCE:
            TYPE: ADABAS

            T L DB Name                              F Leng  S D Remark
            - - -- --------------------------------  - ----  - - ------------------------
              1 AA PERMIT-NO                         A    8    U
                   HD=Permit/number
              1 AB FEE                               P  5,2  N   No tax
            M 1 AC ZONE                              A    2  N D
            P 1 AP RENEWAL
              2 AQ RENEWED                           N  8.0  N
              1 S1 PERMIT-DAY                        A   16  N S
            *      -------- SOURCE FIELD(S) -------
            *      PERMIT-NO(1-8)
            *      RENEWED(1-8)
            ******DDM OUTPUT TERMINATED******
            """;
    private static final String FDT = """
            NAME=PERMITS
            1,AA,8,A,DE,UQ ; PERMIT-NO
            1,AB,4,P,NU,DEC=2 ; FEE
            1,AC,2,A,DE,NU,MU ; ZONE
            1,AP,PE ; RENEWAL
            2,AQ,8,U,NU ; RENEWED
            S1,A=AA(1,8),AQ(1,8) ; PERMIT-DAY""";
    private static final String CARDS = """
            //CMP      EXEC PGM=ADARUN
            //DDKARTE  DD *
            ADACMP COMPRESS FILE=20,NAME=PERMITS,FNDEF='01,AA,8,A,DE,UQ'
            adacmp fndef='01,AB,4,P,NU,DEC=2'   FEE
            ADACMP FNDEF='01,AC,2,A,DE,NU,MU'   ZONE
            ADACMP FNDEF='01,AP,PE'             RENEWAL
            ADACMP FNDEF='02,AQ,8,U,NU'         RENEWED
            ADACMP SUPDE='S1,A=AA(1,8),-'       PERMIT-DAY
            ADACMP       'AQ(1,8)'
            /*
            """;

    private final List<String> warnings = new ArrayList<>();

    private Layout read(String... texts) {
        return Layout.of(Stream.of(texts).map(text -> Deck.of("layout", text)).toList(), warnings::add);
    }

    static Stream<String> spellings() {
        return Stream.of(
                DDM,
                DDM.replace("TYPE: ADABAS\n", ""),
                DDM.replace("\n", "\r\n").toLowerCase(Locale.ROOT),
                DDM.replaceAll("(?m)^ +", ""),
                "/* >Natural Source Header 000000\n/* :CP windows-1252\n/* <Natural Source Header\n" + DDM);
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void aDdmGivesItsFileNamesAndDecimals(String ddm) {
        Layout layout = read(ddm);
        assertThat(layout.fdt()).hasToString(FDT);
        assertThat(layout.number("FILE", 99)).hasValue(20);
        assertThat(warnings).isEmpty();
    }

    @Test
    void adacmpCardsAreReadInsideTheirJob() {
        Layout layout = read(CARDS);
        assertThat(layout.fdt()).hasToString(FDT.replace(" ; PERMIT-NO", ""));
        assertThat(layout.number("FILE", 99)).hasValue(20);
    }

    @Test
    void anFduNamesTheFileAndADdmItsFields() {
        Layout layout = read("1,AA,8,A\n1,AB,4,P\n1,ZZ,1,A", "; the file\nfile = 7\nname=permits\nmaxisn = 100", DDM);
        layout.warnOfUnused(warnings::add);
        assertThat(layout.fdt()).hasToString("NAME=PERMITS\n1,AA,8,A ; PERMIT-NO\n1,AB,4,P,DEC=2 ; FEE\n1,ZZ,1,A");
        assertThat(layout.number("FILE", 99)).hasValue(7);
        assertThat(warnings).contains("layout line 9: the FDT has no field AC", "layout: no effect: MAXISN");
    }

    @Test
    void aSuperdescriptorWhoseParentTheViewLacksIsLeftOut() {
        assertThat(read(DDM.replace("RENEWED(1-8)", "HOLDER(1-8)")).fdt().specials())
                .isEmpty();
        assertThat(warnings)
                .containsExactly("layout line 12: PERMIT-DAY is left out: its source field HOLDER is not in the view");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A  253    | 253,A
            A  254    | 254,A,LA
            A DYNAMIC | 0,A,LB
            U  100    | 200,W
            U 9000    | 0,W,LB
            B    4  F | 4,B,FI
            B  200    | 200,A,NB,NV
            N  3,1    | 4,U,DEC=1
            P    8    | 5,P
            I    2    | 2,F
            F    8    | 8,G
            L         | 1,B
            D    6    | 4,P,DT=E(NATDATE)
            T   12    | 7,P,DT=E(NATTIME)
            """)
    void eachFormatOfNaturalHasOneInAdabas(String natural, String adabas) {
        assertThat(read("DB: 0 FILE: 1\n1 AA ITEM " + natural).fdt()).hasToString("1,AA," + adabas + " ; ITEM");
    }

    @Test
    void aDdmLeavesTheRestOfAnFdtAsItIs() {
        Fdt fdt = read(
                        "ORDER=IBM037\nREFRESH=YES\nAUDITID=LOG\n1,AA,8,A,MU(3)\n1,AB,4,P,DEC=1 ; OLD\n1,ZZ,8,U,DT=E(DATE) ; DAY\nS1,A,UQ=AA(1,8),ZZ(1,8)",
                        DDM)
                .fdt();

        assertThat(fdt).hasToString("""
                ORDER=IBM037
                REFRESH=YES
                AUDITID=LOG
                NAME=PERMITS
                1,AA,8,A,MU(3) ; PERMIT-NO
                1,AB,4,P,DEC=2 ; FEE
                1,ZZ,8,U,DT=E(DATE) ; DAY
                S1,A,UQ=AA(1,8),ZZ(1,8) ; PERMIT-DAY""");
        assertThat(fdt.specials().get(0).reveals(fdt.named("AA").orElseThrow())).isTrue();
        assertThatThrownBy(() -> read("1,AB,4,A", DDM)).hasMessage("layout line 8: DEC needs format B, F, P or U");
    }

    @Test
    void aDamagedLineIsNamed() {
        assertThatThrownBy(() -> read(DDM.replace("P  5,2  N   No tax", "")))
                .hasMessage("layout line 8: field FEE needs a format and a length");
        assertThatThrownBy(() -> read(CARDS.replace("2,A,DE", "2,X,DE")))
                .hasMessageStartingWith("layout line 5: format X");
    }

    @Property(tries = 1500, seed = "1")
    void anyDamageGivesALayoutThatCanBeStoredOrAMessage(@ForAll Random random) {
        String damaged = Damage.of(random.nextBoolean() ? DDM : CARDS, random);
        try {
            String stored = read(damaged).fdt().toString();
            assertThat(FdtParser.parse(stored)).hasToString(stored);
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("layout");
        }
    }
}
