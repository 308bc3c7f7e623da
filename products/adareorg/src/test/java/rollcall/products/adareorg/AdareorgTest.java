package rollcall.products.adareorg;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.smarts.loader.ProgramJar;
import rollcall.testing.cli.Cli;
import rollcall.testing.outside.Outside;
import rollcall.testing.programs.BatchPrograms;
import rollcall.testing.system.SystemTestBase;

class AdareorgTest extends SystemTestBase {
    private static final String OLD =
            "1,AA,2,U ; number\n1,AB,8,A ; name\n1,AC,3,P,DEC=2\n1,AM,2,A,MU\n1,AP,PE\n2,AQ,2,U\n2,AR,1,A,MU";
    private static final String DATA = """
            {'ISN':10,'AA':1,'AB':'Ann','AC':-1.5,'AM':['a','b'],'AP':[{'AQ':7,'AR':['x','y']},{'AQ':8,'AR':['z']}]}
            {'ISN':20,'AA':2,'AB':'Bob','AC':20,'AM':['c']}
            {'ISN':30,'AA':3,'AB':'Cy'}
            """;

    private final List<Object> more = new ArrayList<>();

    private String dd(String name, String text) throws IOException {
        return "--dd=" + name + "=" + Files.writeString(root.resolve(name), text.replace('~', '\n'));
    }

    /** Runs with one layout on both sides, and takes the other arguments. */
    private Function<List<Object>, Cli> copying(String layout, String card) throws IOException {
        List<Object> common = List.of("adareorg", root, card, "RECFM=U", dd("DDWAN01", layout), dd("DDWAN03", layout));
        return rest -> Cli.run(Stream.concat(common.stream(), rest.stream()).toArray());
    }

    /** The records, or else the error. */
    private String reorganise(String from, String data, String to, String cards) throws IOException {
        Cli result = Cli.run(Stream.concat(
                        more.stream(),
                        Stream.of(
                                dd("DDWAN01", from),
                                dd("DDADA01", data.replace('\'', '"')),
                                dd("DDWAN03", to),
                                dd("DDKARTE", cards),
                                "--out=-"))
                .collect(toCollection(() -> new ArrayList<Object>(List.of("adareorg", root))))
                .toArray());
        return result.code() == 1
                ? result.err()
                : result.out().replace("\"", "").strip().replace('\n', ' ');
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3,P       | -12    | 4,A       | -12
            3,U       | 12     | 3,W       | +12
            3,P,DEC=2 | 1.5    | 5,A       | +1.50
            4,A       | ' +12' | 2,P       | 12
            4,A       | '-7'   | 1,F       | -7
            1,A       | ' '    | 1,U       | 0
            8,G       | 2.5E3  | 4,U       | 2500
            8,G       | 0.25   | 2,P,DEC=2 | 0.25
            2,P       | -3     | 4,G       | -3.0
            4,G       | 1.5    | 6,A       | +1.5
            8,W       | 'Zoë'  | 4,A       | Zoë
            3,P,DEC=2 | 1.5    | 5,U       | 150
            3,P,DEC=2 | 1.5    | 5,U,DEC=1 | 1.5
            3,P       | 999    | 3,A       | line 1: field AA: '+999' has 4 bytes, and the field holds 3
            3,P       | -1     | 2,B       | line 1: field AA: '-1' does not fit length 2 of format B
            8,G       | 2.5    | 4,U       | line 1: field AA: '2.5' is not a whole number
            8,G       | 0.123456789012 | 4,G | without rounding
            4,A       | '1x'   | 4,U       | line 1: field AA: '1x' is not a number
            """)
    void aValueIsConvertedOrReported(String from, String value, String to, String expected) throws IOException {
        assertThat(reorganise("1,AA," + from, "{'AA':" + value + "}", "1,AA," + to, ""))
                .contains(expected.length() < 9 ? "{ISN:1,AA:" + expected + "}" : expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,ZZ,1,A~1,AB,8,A~1,AA,2,U   | let zz = 'n'       | {ISN:1,ZZ:n,AB:Ann,AA:1}
            1,AB,8,A,MU                  | LET AB(2)=AM(N)    | {ISN:1,AB:[Ann,b]}
            1,AP,PE~2,AM,2,A~2,AB,8,A    | *                  | {ISN:1,AP:[{AM:a,AB:Ann},{AM:b,AB:}]}
            1,AQ,2,U,MU~1,AR,1,A,MU      | *                  | {ISN:1,AQ:[7,8],AR:[x,y,z]}
            1,AQ,2,U~1,AR,1,A~1,AI,4,B   | LET AQ=AQ(2)~LET AR=AR(1,2)~LET AI=ISN | {ISN:1,AQ:8,AR:y,AI:10}
            1,PG,PE~2,AR,1,A,MU          | *                  | {ISN:1,PG:[{AR:[x,y]},{AR:[z]}]}
            1,AP,PE~2,AQ,2,U~2,ZZ,1,A    | LET ZZ='y'         | {ISN:1,AP:[{AQ:7,ZZ:y},{AQ:8,ZZ:y}]}
            1,AA,2,U                     | LET AA=1~LET AA=2  | DDKARTE line 2: an earlier LET fills AA already
            1,AM,2,A                     | *                  | line 1: ISN 10: field AM: it holds 1 of the 2 values of AM; LET AM=AM(1)
            1,AA,2,U                     | LET AA='x'         | DDKARTE line 1: field AA: 'x' is not a number
            1,AA,2,U                     | LET AA=ZZ          | DDKARTE line 1: the input has no field ZZ
            1,AA,2,U                     | SORT=AA            | DDKARTE line 1: Rollcall's ADAREORG does not take SORT
            """)
    void fieldsAreAddedDroppedAndMovedBetweenShapes(String to, String cards, String expected) throws IOException {
        assertThat(reorganise(OLD, DATA, to, cards + "~LIMIT=1"))
                .contains(expected)
                .doesNotContain("ISN:2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ACCEPT AA GE 2~ACCEPT name NE 'Cy'                | 2
            ACCEPT AA=1~ACCEPTO AC>19.99  * either            | 1 2
            ACCEPT=(AM,EQ,'b')~ACCEPTO AA GT 1~ACCEPT AB LT 'C' | 1 2
            REJECT AA EQ 1~REJECT AB EQ 'Bob'                 | 3
            REJECT AA LE 2~REJECTA AC LT 0                    | 2 3
            CODE=ABCDEFGHIJKLMNOPQRST~ADAVER=8~REJECT ISN=10~LIMIT 1 | 2
            """)
    void recordsAreSelected(String cards, String numbers) throws IOException {
        assertThat(reorganise(OLD, DATA, "1,AA,2,U", cards).replaceAll("\\{ISN:\\d,AA:|}", ""))
                .isEqualTo(numbers);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            USERISN | USERISN | *             | 10 20 30
            USERISN | *       | *             | 1 2 3
            USERISN | USERISN | ISN=100~INC=5 | 100 105 110
            *       | USERISN | ISN           | 1 2 3
            *       | USERISN | *             | USERISN needs ISNs
            """)
    void isnsAreKeptOrGenerated(String from, String to, String cards, String isns) throws IOException {
        String layout = "~FNDEF='01,AA,2,U'";
        assertThat(reorganise(from + layout, "ISN,AA~10,1~20,1~30,1", to + layout, cards + "~OUTPUT=JSONL")
                        .replaceAll("\\{ISN:|,AA:1}", ""))
                .contains(isns);
    }

    @Test
    void twoInputsAreJoinedByKeyInTheOrderOfTheFirst() throws IOException {
        more.addAll(List.of(
                dd("DDWAN02", "1,OW,4,A\n1,AB,8,A"), dd("DDADA02", "OW,AB\n03,Fiat\n9,Lost\n1,Saab\n3,Opel\n")));
        String to = "1,AB,8,A~1,CP,PE~2,CA,8,A";
        assertThat(reorganise(OLD, DATA, to, "KEY=AA,OW~LET CA=2.AB"))
                .isEqualTo("{ISN:1,AB:Ann,CP:[{CA:Saab}]} {ISN:2,AB:Bob,CP:[]} {ISN:3,AB:Cy,CP:[{CA:Fiat},{CA:Opel}]}");
        assertThat(reorganise(OLD, DATA, "1,AA,2,U", "KEY=AA,OW,MATCHED")).isEqualTo("{ISN:1,AA:1} {ISN:2,AA:3}");
        assertThat(reorganise(OLD, DATA, to, "")).contains("two inputs need KEY");
        assertThat(reorganise(OLD, DATA, "1,CA,8,A", "KEY=AA,OW~LET CA=2.AB"))
                .contains("LET CA=2.AB(1) takes the first");
    }

    @Test
    void misfitsGoToDdfehlAndTheRestIsWritten() throws IOException {
        more.add("--dd=DDFEHL=" + root.resolve("bad"));
        assertThat(reorganise(OLD, DATA, "1,AB,2,A", "")).isEqualTo("{ISN:1,AB:Cy}");
        assertThat(root.resolve("bad"))
                .content()
                .contains("line 2: ISN 20: field AB: 'Bob' has 3 bytes")
                .hasLineCount(2);
    }

    @Test
    void exitsInJavaAndCSeeAValueBeforeItMustFit() throws Exception {
        ProgramJar.write(system.directory.loadlib().resolve("batch.jar"), List.of(BatchPrograms.class));
        assertThat(reorganise(OLD, DATA, "1,AB,2,A", "EXIT AB=" + BatchPrograms.Initial.class.getName()))
                .isEqualTo("{ISN:1,AB:A.} {ISN:2,AB:B.} {ISN:3,AB:C.}");
        Outside.cModule(
                Outside.SHARED_SOURCES.resolve("guard.c"),
                system.directory.loadlib().resolve("libguard.so"));
        assertThat(reorganise(OLD, DATA, "1,AB,2,A", "EXIT AB=guard:shorten~LIMIT=2"))
                .isEqualTo("{ISN:1,AB:An} {ISN:2,AB:Bo}");
        assertThat(reorganise(OLD, DATA, "1,AB,2,A", "EXIT AB=guard:shorten"))
                .contains("line 3: ISN 30: field AB: its exit has returned 4");
    }

    @Test
    void aCodePageIsThatOfTheSequentialSideAndOfHexadecimalConstants() throws IOException {
        Function<List<Object>, Cli> run = copying("1,AA,2,A\n1,AB,1,A", "UACODE=37");
        Path host = root.resolve("host.dat");
        assertThat(run.apply(List.of("OUTPUT=SEQUENTIAL", dd("DDADA01", "AA,AB~A1,x~B2,y"), "--out", host))
                        .err())
                .contains("is not in EBCDIC");
        assertThat(host).hasBinaryContent(HexFormat.of().parseHex("c1f1a7c2f2a8"));
        assertThat(run.apply(List.of("OUTPUT=CSV", "ACCEPT AA EQ X'C2F2'", "LET AB=X'E9'", "--in", host, "--out=-"))
                        .out()
                        .lines())
                .containsExactly("ISN,AA,AB", "1,B2,Z");
    }

    @Test
    void aTableOfOneColumnIsKnownAndNumbersTakeHexadecimalConstants() throws IOException {
        more.add("OUTPUT=JSONL");
        assertThat(reorganise(
                        "1,AA,2,B",
                        "AA~258~7~",
                        "1,AA,2,B~1,AP,2,P,DEC=1~1,AF,1,F",
                        "ACCEPT AA EQ X'0102'~LET AP=X'125D'~LET AF=X'FF'"))
                .isEqualTo("{ISN:1,AA:258,AP:-12.5,AF:-1}");
        assertThat(reorganise("1,AA,2,B", "AA~7~", "1,AP,2,P", "LET AP=X'AB12'"))
                .contains("X'AB12' is no number of format P");
    }

    @Test
    void mainframeFloatsAreWrittenAsTheyAreReadAndTheNameOfTheOutputChoosesATextFormat() throws IOException {
        Function<List<Object>, Cli> run = copying("1,AA,4,G\n1,AB,8,G", "UARC=2");
        Path host = root.resolve("host.dat");
        assertThat(run.apply(List.of("OUTPUT=SEQUENTIAL", dd("DDADA01", "AA,AB~0.1,0"), "--out", host))
                        .err())
                .contains("field AA: 0.1 has no exact form in 4 bytes");
        assertThat(run.apply(List.of("OUTPUT=SEQUENTIAL", dd("DDADA01", "AA,AB~1.5,-118.625"), "--out", host))
                        .code())
                .isZero();
        assertThat(host).hasBinaryContent(HexFormat.of().parseHex("41180000c276a00000000000"));
        assertThat(run.apply(List.of("--in", host, "--out", root.resolve("back.csv")))
                        .code())
                .isZero();
        assertThat(root.resolve("back.csv")).content().contains("1,1.5,-118.625");
    }

    @Test
    void aLargeObjectIsComparedCopiedAndConverted() throws IOException {
        String text = "x".repeat(70_000);
        String from = "1,LA,0,A,LB,NB\n1,LB,0,A,LB\n1,LC,0,A,LB\n1,AA,1,A";
        String data = "{'LA':'%1$s  ','LB':'%1$s','LC':'%2$s','AA':{'hex':'ff'}}\n{'LA':'%1$sa','LB':'%1$sb'}"
                .formatted(text, "y".repeat(300));

        assertThat(reorganise(
                        from, data, "1,LA,0,A,LB\n1,LD,0,W,LB\n1,LC,0,A,LA\n1,AA,0,A,LB", "ACCEPT LA EQ LB~LET LD=LB"))
                .isEqualTo("{ISN:1,LA:%1$s,LD:%1$s,LC:%2$s,AA:{hex:ff}}".formatted(text, "y".repeat(300)));
        assertThat(reorganise(from, data, "1,LB,0,A,LB", "ACCEPT LA LT LB")).isEqualTo("{ISN:1,LB:" + text + "b}");
        assertThat(reorganise(from, data, "1,LB,0,A,LA", "")).contains("has 70000 bytes, and the field holds 16381");
    }

    @Test
    void aJoinBringsTheLargeObjectsOfBothInputs() throws IOException {
        String one = "a".repeat(40_000);
        String two = "b".repeat(300);
        more.addAll(List.of(dd("DDWAN02", "1,AA,1,U~1,L2,0,A,LB"), dd("DDADA02", "AA,L2~2," + one + "~1," + two)));

        assertThat(reorganise(
                        "1,AA,1,U\n1,L1,0,A,LB",
                        "AA,L1~1," + one + "1~2," + two + "2",
                        "1,L1,0,A,LB\n1,L2,0,A,LB",
                        "KEY=AA~OUTPUT=JSONL"))
                .isEqualTo("{ISN:1,L1:%1$s1,L2:%2$s} {ISN:2,L1:%2$s2,L2:%1$s}".formatted(one, two));
    }
}
