package rollcall.smarts.jcl;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import rollcall.operator.cards.InputException;

class JclTest {
    private static final String JOB = """
            //NIGHT    JOB (ACCT,1),'O''NEIL',CLASS=A,
            //             COND=(8,LT)
            //* The names of the data sets.
            //         SET HLQ=PROD
            //COPY     PROC FROM=,TO=WORK
            //GO       EXEC PGM=IEBGENER,PARM='&TO'
            //SYSUT1   DD DSN=&HLQ..&FROM,DISP=SHR
            //         DD DSN=&HLQ..LIB(MORE),DISP=SHR
            //SYSUT2   DD DSN=&&&TO,DISP=(,PASS),DCB=(RECFM=FB,LRECL=20)
            //         PEND
            //FIRST    EXEC COPY,FROM=FINES,COND.GO=EVEN
            //GO.SYSUT1 DD
            //         DD *
            more
            //SECOND   EXEC PGM=REPORT,COND=((4,LT,FIRST.GO),ONLY),PARM='from here
            //             on'                    a comment
            //IN       DD DSN=*.FIRST.GO.SYSUT2,DISP=(OLD,DELETE)
            //CARDS    DD DATA,DLM=$$
            //INNER JOB
            /*
            $$
            //
            """.replace("&&&TO", "&&OUT");

    private final List<String> warnings = new ArrayList<>();

    private JobDefinition parse(String text) {
        return new Jcl("job", text, Map.of())
                .parse(
                        "ANN",
                        name -> Optional.of(new Jcl("lib", "//S EXEC LOOP", Map.of()))
                                .filter(any -> name.equals("LOOP")),
                        warnings::add);
    }

    @Test
    void proceduresSymbolsAndReferencesAreResolved() {
        JobDefinition job = parse(JOB);
        assertThat(job.steps())
                .extracting(JobDefinition.Exec::name, JobDefinition.Exec::program, JobDefinition.Exec::parm)
                .containsExactly(tuple("FIRST.GO", "IEBGENER", "WORK"), tuple("SECOND", "REPORT", "from here on"));
        assertThat(job.steps().get(0).condition().afterAbend()).isEqualTo(Condition.AfterAbend.EVEN);
        assertThat(job.steps().get(0).dds().get("SYSUT1"))
                .satisfiesExactly(
                        dd -> assertThat(((Dd.Named) dd).dataSet()).isEqualTo("PROD.FINES"),
                        dd -> assertThat(((Dd.InStream) dd).lines()).containsExactly("more"));
        assertThat(((Dd.Named) job.steps().get(1).dds().get("IN").get(0)).dataSet())
                .isEqualTo("&&OUT");
        assertThat(((Dd.InStream) job.steps().get(1).dds().get("CARDS").get(0)).lines())
                .containsExactly("//INNER JOB", "/*");
        assertThat(job.claims()).isEqualTo(Map.of("PROD.FINES", false));
        assertThat(warnings).containsExactly("job: no effect: CLASS");
    }

    @Test
    void sequenceNumbersLowerCaseAndLineEndsChangeNothing() {
        String plain = JOB.replace("'from here\n//             on'", "'x'");
        AtomicInteger number = new AtomicInteger();
        String numbered = plain.lines()
                .map(line -> line.matches("//(?!INNER).*") ? "%-72s%08d".formatted(line, number.addAndGet(10)) : line)
                .collect(joining("\r\n"));
        assertThat(parse("\uFEFF" + numbered.replace("EXEC PGM=REPORT", "exec pgm=report")))
                .isEqualTo(parse(plain));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            // IF (RC > 0) THEN           | the IF statement is outside the subset
            //O OUTPUT CLASS=A            | the OUTPUT statement is outside the subset
            //D DD PATH='/etc/passwd'     | PATH on the DD statement is outside the subset
            //D DD DSN=../../X            | DSN=../../X is no data set name
            //D DD DSN=A.B(../X)          | a member needs 1 to 8 letters
            //D DD DSN=A.B(+1)            | the generation in DSN=A.B(+1) is outside the subset
            //D DD DSN=A.&B               | the symbol &B has no value
            //D DD DSN=A,DISP=(OLD,DROP)  | a disposition must be one of
            //D DD DSN=A,                 | it ends in a comma
            //D DD DSN=*.NO.WHERE         | *.NO.WHERE names no earlier DD
            //T EXEC PGM=A,COND=(4,LT,U)  | COND names U, which is no earlier step
            //T EXEC PGM=A,PARM='open     | a closing apostrophe is missing
            //T EXEC NOSUCH               | there is no procedure NOSUCH
            //TOOLONGNAME EXEC PGM=A      | the name of a step needs 1 to 8
            //K JOB                       | a deck holds one job
            """)
    void whatIsWrongOrOutsideTheSubsetIsNamed(String statement, String cause) {
        assertThatThrownBy(() -> parse("//J JOB\n//S EXEC PGM=IEFBR14\n" + statement))
                .hasMessageStartingWith("job line 3: " + cause);
    }

    @Test
    void aProcedureThatCallsItselfIsRefused() {
        assertThatThrownBy(() -> parse("//J JOB\n//S EXEC LOOP"))
                .hasMessage("lib line 1: procedures may be nested at most 15 deep");
    }

    @Property(tries = 200, seed = "1")
    void condSkipsAStepWhenItsCodeComparesSoWithAnEarlierOne(
            @ForAll Condition.Comparison operator,
            @ForAll @IntRange(max = 8) int code,
            @ForAll @IntRange(max = 8) int returned) {
        boolean skipped =
                (code < returned ? "LT LE NE" : code > returned ? "GT GE NE" : "EQ LE GE").contains(operator.name());
        Condition condition = parse("//J JOB\n//A EXEC PGM=A\n//B EXEC PGM=B,COND=(%d,%s,A)".formatted(code, operator))
                .steps()
                .get(1)
                .condition();
        assertThat(condition.allows(List.of(Map.entry("A", returned)), false)).isEqualTo(!skipped);
        assertThat(condition.allows(List.of(Map.entry("OTHER", returned)), false))
                .isTrue();
        assertThat(condition.allows(List.of(), true)).isFalse();
    }

    @Property(tries = 3000, seed = "1")
    void anyDamageGivesAJobOrAMessageWithItsPlace(@ForAll Random random) {
        StringBuilder text = new StringBuilder(JOB);
        for (int cuts = 1 + random.nextInt(3); cuts > 0; cuts--) {
            int at = random.nextInt(text.length());
            int from = random.nextInt(JOB.length() - 9);
            text.replace(at, at + random.nextInt(9), JOB.substring(from, from + random.nextInt(9)));
        }
        try {
            assertThat(parse(text.toString()).claims().keySet())
                    .allMatch(name -> name.matches("[A-Z$#@][A-Z0-9$#@.-]*") && !name.contains(".."));
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("job");
        }
    }

    private static Stream<Arguments> jobsThatGrow() {
        String symbol = "// SET A=" + "X".repeat(250) + "\n";
        String step = "//S EXEC PGM=IEFBR14\n";
        String size = "a job has at most 32 MiB";
        return Stream.of(
                Arguments.of(
                        symbol + step + "//D DD *,SYMBOLS=JCLONLY\n" + ("&A".repeat(35) + "\n").repeat(4000), size),
                Arguments.of(symbol + step + "//D DD *,SYMBOLS=JCLONLY\n" + "&A".repeat(200_000), size),
                Arguments.of(
                        symbol + "//S EXEC PGM=IEFBR14,ACCT=" + "&A".repeat(200),
                        "a statement has at most 32768 characters"),
                Arguments.of(
                        symbol + "//P PROC B=" + "&A".repeat(200) + "\n" + step + "// PEND\n// EXEC P",
                        "a statement has at most 32768 characters"),
                Arguments.of(
                        "//P PROC\n" + step + "//D DD *\n" + "X".repeat(200_000) + "\n// PEND\n"
                                + "// EXEC P\n".repeat(200),
                        size),
                Arguments.of(
                        "//P PROC\n" + step + "//D DD *\n" + "\n".repeat(10_000) + "// PEND\n"
                                + "// EXEC P\n".repeat(200),
                        "a job has at most 1000000 lines"),
                Arguments.of(step + "//D DD *,RECFM=F,LRECL=60000\n" + "X\n".repeat(1000), size),
                Arguments.of(step + "//D DD *\n" + "\n".repeat(1_000_000), "a job has at most 1000000 lines"));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("jobsThatGrow")
    void whatMultipliesTheTextOfAJobHasALimit(String statements, String cause) {
        assertThatThrownBy(() -> parse("//J JOB\n" + statements))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("job")
                .hasMessageContaining(cause);
    }
}
