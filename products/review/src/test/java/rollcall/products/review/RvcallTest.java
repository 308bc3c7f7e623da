package rollcall.products.review;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import rollcall.testing.outside.Outside;
import rollcall.testing.products.ReviewTestBase;

class RvcallTest extends ReviewTestBase {
    private String rvcall(String parameters) throws TimeoutException {
        return system.run("*RV " + parameters);
    }

    private void expect(String table) throws TimeoutException {
        for (String line : table.lines().toList()) {
            String[] parts = line.split(" => ", 2);
            assertThat(rvcall(parts[0])).as(parts[0]).startsWith(parts[1]);
        }
    }

    @Test
    void aProgramStartsChangesAndListsReports() throws Exception {
        start();
        expect(
                "START|ACCOUNT-FIELDS:CQJOB CMD|SUM-FIELDS:COMMANDS|RULES:CQJOB=A,RSP=0;CQJOB=B|HISTORY:Y|HISTORY-DBID:1|HISTORY-FNR:50|HISTORY-SVC:249 => RVCALL00");
        Stream.of("A", "B", "C").forEach(job -> read(job, 2));
        assertThat(review("VW,MINE,FORMAT=CSV")).endsWith("COMMANDS\nA,L1,2\nB,L1,2");
        expect("SUSPEND => RVCALL00\nVIEWOFF => RVCALL00");
        assertThat(rvcall("LIST")).containsPattern("\nMINE +00001 SUSPENDED\n");
        assertThat(review("VW,MINE")).contains("turned the view of MINE off");
        expect(
                "VIEWON => RVCALL00\nREACT => RVCALL00\nCLOSE => RVCALL00\nEZSTART|REPORT-NAME:FILE USAGE|ALL:ALL => RVCALL00");
        assertThat(review("VW,MINE") + review("LH")).contains("L1").containsPattern("MINE +2 +1");
        expect("DELETE => RVCALL00");
        assertThat(review("LS")).contains("FILE USAGE").doesNotContain("MINE");
        assertThat(rvcall("GETDBID")).endsWith("successfully\n1");
    }

    @Test
    void eachOutcomeHasItsCause() throws Exception {
        adarun("SVC=249,REVIEW=LOCAL");
        Files.createDirectories(root.resolve("review/REVIEW/BAD01"));
        Files.createDirectories(root.resolve("spool/REVIEW.RVUPRT05"));
        system.start("SERVER=(REVIEW,REVIEW,STORAGE=4M)");
        expect("""
                STRAT => RVCALL04
                START|DBID: => RVCALL05 RVC-DBID must be specified
                START|DBID:65536 => RVCALL05 RVC-DBID must not be greater than 65535
                LIST|REVIEW-TARGET:0 => RVCALL05 RVC-REVIEW-TARGET must be specified
                CLOSE|REPORT-NAME: => RVCALL06
                START => RVCALL07
                START|ACCOUNT-FIELDS:CMD|WRAP:Y => RVCALL08
                START|ACCOUNT-FIELDS:CMD|HISTORY:Y => RVCALL09
                START|ACCOUNT-FIELDS:CMD|HISTORY:Y|HISTORY-DBID:1 => RVCALL10
                START|ACCOUNT-FIELDS:CMD|HISTORY:Y|HISTORY-DBID:1|HISTORY-FNR:1 => RVCALL11
                EZSTART|REPORT-NAME:COMMANDS BY HOUR => RVCALL12
                START|ACCOUNT-FIELDS:CMD|MAX-K:4096 => RVCALL14
                START|ACCOUNT-FIELDS:CDM => RVCALL15
                START|ACCOUNT-FIELDS:CMD|SUM-FIELDS:CMD => RVCALL16
                START|ACCOUNT-FIELDS:%s => RVCALL17
                START|ACCOUNT-FIELDS:CMD|RULES:FILE=ABC => RVCALL18
                EZSTART => RVCALL19 Error in report processing, resp = 113
                LIST|COLOUR:RED => RVCALL19 Error in report processing, resp = 22
                SUSPEND => RVCALL20
                GETHUBID|SVC:249 => RVCALL24
                GETHUBID|SVC:13 => RVCALL25
                GETHUBID|SVC:250 => RVCALL27 ADATMZ: No Active targets for an SVC
                EZSTART|REPORT-NAME:BUFFER POOL DISPLAY|ALL:ALL => RVCALL35
                LIST|REVIEW-TARGET:7 => RVCALL98 Adabas error, resp = 148
                START|ACCOUNT-FIELDS:CMD|LOG:Y|LOG-FILE:BAD => RVCALL420
                START|ACCOUNT-FIELDS:CMD|LOG:Y => RVCALL421
                START|ACCOUNT-FIELDS:CMD|TYPE:D => RVCALL499
                """.formatted(IntStream.rangeClosed(10, 30)
                .mapToObj(segment -> "FBSEG" + segment)
                .collect(joining(","))));
        for (int started = 4; started < 99; started++) {
            expect("START|ACCOUNT-FIELDS:CMD|REPORT-NAME:R" + started + " => RVCALL00");
        }
        system.command("P ADANUC");
        expect(
                "START|ACCOUNT-FIELDS:CMD => RVCALL13\nGETDBID => RVCALL23\nGETHUBID|SVC:249 => RVCALL27 ADATMZ: No Adabas SVCs found");
    }

    @Test
    void cobolCallsItByName() throws Exception {
        Outside.cobol(
                Outside.SOURCES.resolve("REVIEWS.cob"),
                system.directory.loadlib().resolve("REVIEWS.so"),
                "-m");
        Files.writeString(
                Files.createDirectories(root.resolve("review/REVIEW")).resolve("RVUAUT1"),
                "* Nothing starts by itself.\n");
        system.start("SERVER=(REVIEW,REVIEW,HUB=90)");
        assertThat(system.run("*REVIEWS").lines().map(line -> line.strip().replaceAll(" +", " ")))
                .containsExactly("022 RVCALL22 No active reports to be listed", "001 FROM COBOL 00001 ACTIVE");
        assertThat(review("VW,FROM COBOL,FORMAT=CSV")).isEqualTo("FILE,RATE_IOS");
    }
}
