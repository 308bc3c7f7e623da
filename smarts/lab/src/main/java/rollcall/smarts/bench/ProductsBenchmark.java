package rollcall.smarts.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import rollcall.api.Adabas;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.products.auditlog.AuditLog;
import rollcall.products.auditlog.AuditQuery;
import rollcall.products.auditlog.AuditSearch;
import rollcall.products.report.Period;
import rollcall.smarts.demo.DemoSystem;
import rollcall.smarts.demo.Products;
import rollcall.smarts.setup.NewSystem;
import rollcall.smarts.system.AddressSpace;
import rollcall.svc.server.SystemDirectory;

/** What Review, Auditing and SAF cost together. A transaction is eight reads, a search with its hits, an update and ET. */
final class ProductsBenchmark {
    private static final int USERS = 16;
    private static final int READS = 8;

    private ProductsBenchmark() {}

    static void run(Contest contest) throws Exception {
        int records = Math.max(USERS, contest.records / 10);
        try (Stage stage = new Stage()) {
            SystemDirectory guarded = create(stage, records);
            Products.addGuards(guarded, Accounts.FILE, "CLERK");
            AddressSpace on = stage.start(guarded);
            AddressSpace off = stage.start(create(stage, records));

            Employees employees = new Employees(stage.link(off, "CLERK"), records);
            Accounts audited = new Accounts(records, USERS);
            Accounts plain = new Accounts(records, USERS);
            Contender withProducts = mix("Rollcall, all three on", stage, on, employees, audited);
            contest.hold(
                    "A mixed load with Review, Auditing and SAF",
                    0.75,
                    new Contender(withProducts.name(), (about, latencies) -> {
                        long start = System.nanoTime();
                        long count = withProducts.round().run(about, latencies).operations();
                        // What the Audit Server has yet to do is part of the price.
                        awaitDelivery(on);
                        return new Contender.Timing(count, System.nanoTime() - start);
                    }),
                    mix("Rollcall, all three off", stage, off, employees, plain));
            audited.verify(stage.link(on, "CLERK"));
            plain.verify(stage.link(off, "CLERK"));
            long[] events = {0};
            new AuditSearch(AuditLog.directoryOf(guarded, "AUDIT"))
                    .find(
                            new AuditQuery(Period.ALL, "", 0, "", "", 0, "", Set.of("UPDATE")),
                            false,
                            found -> ++events[0] > 0);
            Contender.check(events[0] == audited.total(), "the count of audit events");
            Contender.check(
                    on.command("F REVIEW,VW,SUMMARY REPORT BY FILE").stream()
                            .noneMatch(line -> line.contains("dropped")),
                    "Review has dropped records");
        }
    }

    private static SystemDirectory create(Stage stage, int records) throws IOException {
        SystemDirectory directory = stage.create("");
        try (UtilityPort port = UtilityPort.open(directory, NewSystem.DATABASE)) {
            DemoSystem.loadEmployees(port, Employees.FILE, records);
        }
        Accounts.load(directory, records);
        return directory;
    }

    private static void awaitDelivery(AddressSpace system) throws InterruptedException {
        for (int tries = 0; !Products.isDelivered(system.command("F ADANUC,DAUDSTAT")); tries++) {
            Contender.check(tries < 10_000, "the audit events are not delivered");
            Thread.sleep(2);
        }
    }

    private static Contender mix(String name, Stage stage, AddressSpace system, Employees employees, Accounts accounts)
            throws Exception {
        return CallBenchmarks.crowd(name, USERS, user -> {
            Adabas link = stage.link(system, "CLERK");
            List<Contender.Step> steps = new ArrayList<>(Collections.nCopies(READS, employees.reading(link)));
            steps.addAll(List.of(employees.searching(link), accounts.updating(user, link)));
            return () -> {
                for (Contender.Step step : steps) {
                    step.run();
                }
            };
        });
    }
}
