package rollcall.products.racf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Deck;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.Level;
import rollcall.svc.server.SystemDirectory;

class RepositoryTest {
    private static final String DECK = """
            setr classact(adasec) generic(adasec) password(iterations(1000) revoke(3))   /* it's a comment */
            AG (PAY AUDIT)
            AU ANN DFLT(PAY) NAME('Ann O''Neil') -
               PASS(first)
            AU (BOB CY) DFLTGRP(AUDIT) PHRASE('a long +
                  phrase') NOEXPIRED
            CO ANN GROUP(AUDIT) AUTH(CONNECT)
            RDEF ADASEC CMD1.* UACC(READ)
            """;

    private final List<String> warnings = new ArrayList<>();
    private SystemDirectory system;
    private RepositoryFile file;

    @BeforeEach
    void create(@TempDir Path root) throws IOException {
        system = new SystemDirectory(root);
        file = new RepositoryFile(system);
        run(DECK);
    }

    private String run(String deck) throws IOException {
        return run(null, deck);
    }

    private String run(String issuer, String deck) throws IOException {
        return String.join(
                "\n",
                new RacfDeck(Deck.of("deck", deck.replace('~', '\n')))
                        .run(file, Optional.ofNullable(issuer).map(Identity::named), Instant.now(), warnings::add));
    }

    private Verification.Result logOn(String user, String password, String next, int daysLater) throws IOException {
        return new Verification(file, Clock.offset(Clock.systemUTC(), Duration.ofDays(daysLater)))
                .verify(new Credentials(user, password, next), Optional.empty())
                .result();
    }

    @ParameterizedTest
    @CsvSource({
        "A.%C, A.BC, true", "A%B, A.B, false", "*.B, A.B, true", "*.B, A.A.B, false", "A*.C, A.C, true",
                "A*.C, AB.B.C, false", "A.*, A.B.C, true",
        "A.*, A, false", "AB*, AB, true", "AB*, ABC.D, true", "A.**, A, true", "A.**.D, A.B.C.D, true",
                "A.**.D, A.D, true", "**, A.B, true"
    })
    void genericNamesMatchByQualifier(String profile, String resource, boolean matches) {
        assertThat(GenericName.matches(profile, resource)).isEqualTo(matches);
    }

    @Property(tries = 50, seed = "1")
    void theMostSpecificNameWinsInWhateverOrderTheyCome(@ForAll Random random) {
        List<String> names = List.of("**", "*.BC", "A*", "A.**", "A.*", "A.%C", "A.B*", "A.B%*", "A.B%");
        List<String> shuffled = new ArrayList<>(names);
        Collections.shuffle(shuffled, random);
        assertThat(shuffled.stream()
                        .filter(name -> GenericName.matches(name, "A.BC"))
                        .sorted(GenericName.BY_SPECIFICITY))
                .containsExactlyElementsOf(names);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ANN    | LU ANN                                                                | READ
            NOBODY | PE CMD1.* CL(ADASEC) ID(*) AC(ALTER)                                  | NONE
            ANN    | PE CMD1.* CL(ADASEC) ID(*) AC(NONE)                                   | NONE
            ANN    | PE CMD1.* CL(ADASEC) ID(PAY) AC(NONE)~PE CMD1.* CL(ADASEC) ID(AUDIT) AC(UPDATE) | UPDATE
            ANN    | PE CMD1.* CL(ADASEC) ID(AUDIT) AC(UPDATE)~PE CMD1.* CL(ADASEC) ID(ANN) AC(NONE) | NONE
            ANN    | PE CMD1.* CL(ADASEC) ID(AUDIT) AC(UPDATE)~SETR NOGRPLIST              | READ
            ANN    | PE CMD1.* CL(ADASEC) ID(AUDIT) AC(UPDATE)~CO ANN GROUP(AUDIT) REVOKE  | READ
            ANN    | PE CMD1.* CL(ADASEC) ID(*) AC(UPDATE)~ALU ANN RESTRICTED              | NONE
            ANN    | RDEF ADASEC CMD1.FIL7 UACC(CONTROL)                                   | CONTROL
            ANN    | SETR NOGENERIC(ADASEC)                                                | NONE
            ANN    | ALU ANN OPERATIONS                                                    | READ
            ANN    | ALU ANN OPERATIONS~RDEF CDT ADASEC CDTINFO(OPERATIONS(YES))           | ALTER
            CY     | PE CMD1.* CL(ADASEC) ID(CY) AC(ALTER)~DU CY~AU CY                     | READ
            """)
    void theDecisionFollowsRacf(String user, String deck, Level level) throws IOException {
        run(deck);
        assertThat(file.current().decide(user, "ADASEC", "CMD1.FIL7", false).granted())
                .isEqualTo(level);
    }

    @Test
    void passwordsExpireAndFailuresRevoke() throws IOException {
        assertThat(logOn("ann", "FIRST", "", 0)).isEqualTo(Verification.Result.EXPIRED);
        assertThat(logOn("ANN", "first", "First", 0)).isEqualTo(Verification.Result.NEW_REFUSED);
        assertThat(logOn("ANN", "first", "second", 0)).isEqualTo(Verification.Result.ACCEPTED);
        assertThat(logOn("ANN", "second", "", 91)).isEqualTo(Verification.Result.EXPIRED);
        assertThat(logOn("BOB", "A LONG PHRASE", "", 0)).isEqualTo(Verification.Result.WRONG);
        assertThat(logOn("BOB", "a long phrase", "", 0)).isEqualTo(Verification.Result.ACCEPTED);
        for (int i = 0; i < 3; i++) {
            assertThat(logOn("BOB", "guess", "", 0)).isEqualTo(Verification.Result.WRONG);
        }
        assertThat(logOn("BOB", "a long phrase", "", 0)).isEqualTo(Verification.Result.REVOKED);
        run("ALU BOB RESUME");
        assertThat(logOn("BOB", "a long phrase", "", 0)).isEqualTo(Verification.Result.ACCEPTED);
        assertThat(Files.readString(system.root().resolve("security/repository"), ISO_8859_1))
                .doesNotContainIgnoringCase("second", "long phrase");
        assertThat(file.current().users.get("BOB").secrets.get(true).hash())
                .isNotEqualTo(file.current().users.get("CY").secrets.get(true).hash());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                | AU ANN                               | ADDUSER: ANN is defined already
                | ALU ANN PASSWORD(toolongsesame)      | a password has 1 to 8 characters
                | ALU ANN PASSWORD sesame              | operand 3 is none that Rollcall takes
                | sesame)                              | do not pair up
                | PE CMD1.* CL(ADASEC) ID(ZED)         | ZED is neither a user nor a group
                | PE CMD1.* CL(ADASEC) ID(ANN) WHEN(X) | WHEN is none that Rollcall takes
                | RDEF ADASEC A*B                      | * stands at the end of a qualifier
                | DG PAY                               | PAY has users or groups in it
            ANN | ALU ANN SPECIAL                      | ANN is not authorised
            ANN | CO BOB GROUP(AUDIT) AUTH(JOIN)       | ANN is not authorised
            ANN | PE CMD1.* CL(ADASEC) ID(ANN)         | ANN is not authorised
            ANN | LU BOB                               | ANN is not authorised
            """)
    void aCommandThatFailsTakesItsDeckWithItAndShowsNoPassword(String issuer, String command, String cause)
            throws IOException {
        byte[] before = file.current().encode();
        assertThatThrownBy(() -> run(issuer, "CO CY GROUP(AUDIT) REVOKE~" + command))
                .hasMessageStartingWith("deck line 2: ")
                .hasMessageContaining(cause)
                .message()
                .doesNotContainIgnoringCase("sesame");
        assertThat(new RepositoryFile(system).current().encode()).isEqualTo(before);
    }

    @Test
    void anotherProcessSeesAChangeAtOnceAndDamageIsRefused() throws IOException {
        RepositoryFile other = new RepositoryFile(system);
        assertThat(other.current()).isSameAs(other.current());
        assertThat(
                        run(
                                "RDEF TYPO X DATA('PW=SESAME')~SETR RACLIST(ADASEC) REFRESH~RL TYPO X~LU ANN~LG PAY~SR CLASS(ADASEC) MASK(CMD)"))
                .contains(
                        "PW=********",
                        "NAME=Ann O'Neil",
                        "GROUP=AUDIT     AUTH=CONNECT",
                        "INFORMATION FOR GROUP PAY",
                        "CMD1.* (G)");
        assertThat(warnings)
                .anyMatch(text -> text.contains("RACLIST has no effect"))
                .anyMatch(text -> text.contains("CLASSACT(TYPO)"));
        assertThat(other.current().entries("TYPO")).containsOnlyKeys("X");

        Files.write(system.root().resolve("security/repository"), new byte[] {1}, StandardOpenOption.APPEND);
        assertThatThrownBy(() -> run("AU ZED")).hasMessageContaining("is damaged");
    }

    @Property(tries = 2000, seed = "1")
    void anyTextGivesOperandsOrAReason(
            @ForAll @Chars({'A', 'b', '(', ')', '\'', ' ', ',', '-'}) @StringLength(max = 30) String text) {
        try {
            assertThat(Operand.parse(text)).hasSizeLessThanOrEqualTo(text.length());
        } catch (BadValueException e) {
            assertThat(e).hasMessageContaining("do not pair up");
        }
    }
}
