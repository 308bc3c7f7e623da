package rollcall.testing.products;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import rollcall.smarts.loader.ProgramJar;
import rollcall.smarts.system.Core;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.Caller;
import rollcall.svc.router.LinkRoutine;
import rollcall.testing.cli.Cli;
import rollcall.testing.programs.ReviewPrograms;
import rollcall.testing.system.SystemTestBase;

/** A system whose nucleus logs its commands, and has Review and TRIM. */
public abstract class ReviewTestBase extends SystemTestBase {
    @BeforeEach
    public void addProducts() throws IOException {
        ProgramJar.write(system.directory.loadlib().resolve("shop.jar"), List.of(ReviewPrograms.class));
        adarun("REVIEW=LOCAL,UEX4=TRMUEX4,UEX11=TRMUEX11,LOGGING=YES,LOGFB=YES,LOGSB=YES");
    }

    public void adarun(String parameters) throws IOException {
        system.member("ADARUN", "ADARUN DBID=1,ADATCP=NO\nADARUN " + parameters);
    }

    public void start() throws IOException {
        system.start("SERVER=(REVIEW,REVIEW)");
    }

    public void end() throws Exception {
        system.space.requestEnd(false);
        assertThat(system.space.returnCode().get(60, TimeUnit.SECONDS)).isZero();
    }

    public String review(String command) throws InterruptedException {
        return system.command("F REVIEW," + command).replaceAll("(?m)^RCL0702 ?", "");
    }

    public String trim(String command) throws InterruptedException {
        return system.command("F ADANUC,TRIM " + command).replaceAll("(?m)^(RCL0801 ?|ADAN51 .*\n)", "");
    }

    /** So many reads of account 1, from a job of this name. Returns the last response. */
    public int read(String job, int times) {
        return calls(job, Collections.nCopies(times, "L1 1 1 BA.").toArray(String[]::new));
    }

    public int calls(String job, String... calls) {
        Core core = system.space.core();
        try (LinkRoutine link = core.adabas().link(new Caller(job, "BOB"), new BlockingHost())) {
            return Stream.of(calls)
                    .mapToInt(call -> ReviewPrograms.call(link, call).response())
                    .reduce(0, (earlier, last) -> last);
        }
    }

    /** Semicolons divide the cards. */
    public Cli batch(String product, String cards, Object... options) {
        return Cli.withInput(
                cards.replace(';', '\n'),
                Stream.concat(Stream.of(product, root, "-"), Stream.of(options)).toArray());
    }

    public String csv(String product, String cards, Object... options) {
        Cli result = batch(
                product,
                cards,
                Stream.concat(Stream.of("--format", "csv"), Stream.of(options)).toArray());
        assertThat(result.code()).as(result.err()).isZero();
        return result.out();
    }
}
