package rollcall.smarts.soak;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import rollcall.operator.cards.Deck;
import rollcall.operator.message.Causes;
import rollcall.products.archive.ArchiveService;
import rollcall.products.auditlog.AuditLog;
import rollcall.products.auditlog.AuditQuery;
import rollcall.products.auditlog.AuditSearch;
import rollcall.products.auditlog.ChainCheck;
import rollcall.products.report.Period;
import rollcall.smarts.demo.Products;
import rollcall.smarts.setup.NewSystem;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.DaemonCards;
import rollcall.svc.setup.Parmlib;

/** What a soak with every product on adds: their set-up, their own work and faults, and their checks. */
final class SoakProducts {
    private static final List<String> SERVERS = List.of("AUDIT", "REVIEW", "HTTP");
    private static final String PLAN = """
    VAULT NAME=SOAK,RESETTABLE=YES
    PLAN NAME=SOAK,VAULT=SOAK
    ACTION NAME=COPY
    SOURCE NAME=ACCOUNTS,DBID=1,FILE=%d
    SYNTAX
    EXTRACT ACCOUNTS(*) { ARCHIVE COPY ACCOUNTS[*]; }
    END
    """.formatted(SoakPrograms.ACCOUNTS_FILE);

    private final SoakRun run;

    SoakProducts(SoakRun run) {
        this.run = run;
    }

    static void addTo(SystemDirectory directory) throws IOException {
        Products.addGuards(directory, SoakPrograms.ACCOUNTS_FILE, "SOAK");
        DaemonCards.add(directory, "PRODUCT=ADR\n");
        ArchiveService.define(directory, Deck.of("the soak's plan", PLAN));
        Parmlib.append(directory, "ADARUN", "ADARUN UEX4=TRMUEX4,UEX11=TRMUEX11,LOGGING=YES,NCLOG=2\n");
        Parmlib.append(directory, "SYSPARM", NewSystem.FOR_PEOPLE);
    }

    /** Not the daemon, without which every call is refused. */
    void restartOne() {
        String server = SERVERS.get(run.random.nextInt(SERVERS.size()));
        run.faults.restart(server, (run.random.nextBoolean() ? "C " : "P ") + server);
    }

    void archive() {
        run.command("F DAEMON,ADR RESET,SOAK");
        run.command("F DAEMON,ADR RUN,SOAK/COPY");
    }

    /** @param balances by ISN, as the file has them in the end */
    void check(Map<Long, Long> balances) {
        run.findings.checked(Invariant.PRODUCTS);
        run.runUntil(
                () -> run.answerTo("F DAEMON,ADR ACTIVITIES").stream()
                        .noneMatch(line -> line.matches(".*(PENDING|CURRENT).*")),
                SoakRun.STARVATION);
        expect(
                "F DAEMON,ADR ACTIVITIES",
                lines -> lines.size() > 1
                        && lines.stream()
                                .skip(1)
                                .allMatch(line -> line.matches(".* COMPLETED +\\S+ \\S+ +" + balances.size() + " .*")));
        expect(
                "F DAEMON,ADR VALIDATE,SOAK",
                lines -> lines.size() > 1 && lines.stream().skip(1).allMatch(line -> line.endsWith(" VALID")));
        expect(
                "F REVIEW,VW,SUMMARY REPORT BY FILE",
                lines -> lines.stream()
                        .anyMatch(line -> line.matches("RCL0702 +" + SoakPrograms.ACCOUNTS_FILE + " .*")));
        run.runUntil(() -> Products.isDelivered(run.answerTo("F ADANUC,DAUDSTAT")), SoakRun.STARVATION);
        try {
            replayAuditLog(balances);
        } catch (IOException e) {
            run.findings.violated(Invariant.PRODUCTS, Causes.of(e));
        }
    }

    private void expect(String command, Predicate<List<String>> right) {
        List<String> lines = run.answerTo(command);
        if (!right.test(lines)) {
            run.findings.violated(Invariant.PRODUCTS, command + " gives " + String.join(" / ", lines));
        }
    }

    /** With an event missing or doubled, or a backout unknown, the changes would not add up. */
    private void replayAuditLog(Map<Long, Long> balances) throws IOException {
        Path log = AuditLog.directoryOf(run.core.directory(), "AUDIT");
        ChainCheck.of(log, Optional.empty())
                .fault()
                .ifPresent(fault -> run.findings.violated(Invariant.PRODUCTS, fault));
        Map<Long, Long> replayed = new HashMap<>();
        balances.keySet().forEach(isn -> replayed.put(isn, SoakPlan.OPENING_BALANCE));
        new AuditSearch(log).find(new AuditQuery(Period.ALL, "", 0, "", "", 0, "", Set.of("UPDATE")), false, found -> {
            replayed.merge(
                    found.entry().isn(),
                    found.backedOut()
                            ? 0
                            : balanceIn(found.entry().after())
                                    - balanceIn(found.entry().before()),
                    Long::sum);
            return true;
        });
        if (!replayed.equals(balances)) {
            run.findings.violated(Invariant.PRODUCTS, "the audit log does not lead to the balances");
        }
    }

    private static long balanceIn(Map<String, String> image) {
        return Long.parseLong(image.getOrDefault("BA", "0"));
    }
}
