package rollcall.smarts.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Location;
import rollcall.smarts.setup.NewSystem;
import rollcall.storage.files.AtomicFile;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.DaemonCards;
import rollcall.svc.setup.Parmlib;

/** What {@code rollcall init --demo} writes: a system with the sample programs and the personnel files. */
public final class DemoSystem {
    static final int EMPLOYEES_FILE = 11;
    static final int VEHICLES_FILE = 12;
    static final int VEHICLES = 770;
    static final int THREADS = 8;
    private static final String SYSPARMS = """
            *
            * For the demo: far fewer threads than users, so that there is much to roll.
            THREAD-GROUP=(DEFAULT,(SMALL,64,%d))
            RESIDENTPAGE=(EMPINQ,EMPUPD,TRANSFER,RECEIPT)
            SERVER=(REVIEW,REVIEW)
            """.formatted(THREADS);

    private static final String ADARUN = """
            *
            * For the demo: Auditing, Review, TRIM, and a command log for their batch reports.
            ADARUN AUDITING=YES
            ADARUN REVIEW=LOCAL
            ADARUN UEX4=TRMUEX4,UEX11=TRMUEX11
            ADARUN LOGGING=YES,LOGFB=YES,LOGSB=YES
            """;

    private DemoSystem() {}

    public static void create(SystemDirectory directory, boolean freePorts) throws IOException {
        NewSystem.create(directory, NewSystem.FOR_PEOPLE + SYSPARMS, freePorts);
        AtomicFile.replace(
                directory.disk(),
                directory.loadlib().resolve("personnel.jar"),
                Parmlib.resource(DemoSystem.class, "rollcall-example-personnel.jar"));
        Parmlib.append(directory, "ADARUN", ADARUN);
        Parmlib.addBeforeNucleus(
                directory, "* The Audit Server, defined by the member AUDIT.\nSERVER=(AUDIT,AUDIT)\n*\n");
        DaemonCards.add(directory, ArchivingDemo.CARD);
        for (String member : List.of("AUDIT", "ADAANP")) {
            AtomicFile.replace(
                    directory.disk(), directory.parmlib().resolve(member), Parmlib.resource(DemoSystem.class, member));
        }
        AtomicFile.replace(
                directory.disk(), directory.proclib().resolve("REORG"), Parmlib.resource(DemoSystem.class, "REORG"));
        try (UtilityPort port = UtilityPort.open(directory, NewSystem.DATABASE)) {
            loadEmployees(port, EMPLOYEES_FILE, PersonnelData.EMPLOYEES);
            load(port, VEHICLES_FILE, layout("VEHICLES.fdt"), VEHICLES, PersonnelData::vehicle);
        }
    }

    /** The one with ISN n has the personnel id {@link #personnelId}(n). */
    public static void loadEmployees(UtilityPort port, int file, int count) throws IOException {
        load(port, file, layout("EMPLOYEES.fdt"), count, PersonnelData::employee);
    }

    public static String personnelId(int isn) {
        return PersonnelData.idOf(isn - 1);
    }

    private static Fdt layout(String name) throws IOException {
        return FdtParser.parse(new String(Parmlib.resource(DemoSystem.class, name), UTF_8));
    }

    static void load(
            UtilityPort port, int file, Fdt fdt, int count, BiFunction<PersonnelData, Integer, FileRecord> records)
            throws IOException {
        PersonnelData data = new PersonnelData(fdt);
        try (FileLoad load = FileLoad.begin(port, file, fdt, false)) {
            for (int number = 0; number < count; number++) {
                load.add(new InputRecord(Location.of(fdt.name()), OptionalLong.empty(), records.apply(data, number)));
            }
            load.finish();
        }
    }
}
