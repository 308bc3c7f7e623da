package rollcall.smarts.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.server.NucleusModule;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.FileSummary;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.remote.RemoteConsole;
import rollcall.products.archive.ArchiveService;
import rollcall.smarts.loader.ProgramJar;
import rollcall.smarts.setup.NewSystem;
import rollcall.storage.files.AtomicFile;
import rollcall.svc.link.ProgramHost;
import rollcall.svc.security.UtilityGuard;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.DaemonCards;
import rollcall.svc.setup.Parmlib;

/** Loads, or loads again, the files, plan and programs of Data Archiving's demo. */
public final class ArchivingDemo {
    static final String CARD = "PRODUCT=ADR                Data Archiving\n";

    private static final String MEMBER = "ADRDEMO";
    private static final int PEOPLE = 601;
    private static final int CARS = 602;
    private static final int OTHER = 603;
    private static final int SECOND_DATABASE = 2;
    private static final List<Integer> TARGETS = List.of(604, 611, 612, 613);

    private ArchivingDemo() {}

    /** @param guards gives the user's rights in a database */
    public static void load(SystemDirectory system, IntFunction<UtilityGuard> guards, Consumer<String> out)
            throws IOException {
        try (UtilityPort first =
                        UtilityPort.open(system, NewSystem.DATABASE, guards.apply(NewSystem.DATABASE), any -> {});
                UtilityPort second =
                        UtilityPort.open(system, SECOND_DATABASE, guards.apply(SECOND_DATABASE), any -> {})) {
            List<Integer> sources = own(first, List.of(PEOPLE, CARS, OTHER));
            for (int file : own(second, TARGETS)) {
                FileChanges.delete(second, file);
            }
            for (int file : sources) {
                FileChanges.delete(first, file);
            }
            DemoSystem.load(
                    first, PEOPLE, layout("EMPLOYEES", "PEOPLE"), PersonnelData.EMPLOYEES, PersonnelData::employee);
            DemoSystem.load(first, CARS, layout("VEHICLES", "CARS"), DemoSystem.VEHICLES, PersonnelData::vehicle);
            Fdt notes = layout("OTHER", "OTHER");
            DemoSystem.load(first, OTHER, notes, PersonnelData.EMPLOYEES / 2, (data, number) -> noteOf(notes, number));
        }
        AtomicFile.replace(
                system.disk(), system.parmlib().resolve(MEMBER), Parmlib.resource(ArchivingDemo.class, MEMBER));
        ProgramJar.write(system.loadlib().resolve("sysadr.jar"), List.of(ToDoProgram.class));
        try {
            AtomicFile.replace(
                    system.disk(),
                    system.loadlib().resolve("libuserlib.so"),
                    Parmlib.resource(ProgramHost.class, "libuserlib.so"));
        } catch (FileNotFoundException e) {
            out.accept("This Rollcall was built without a C compiler, so the action USERLIB has no library.");
        }
        boolean taken = define(system);
        boolean needsStart = addServers(system) || !taken;
        out.accept(
                "PEOPLE, CARS and OTHER are files 601 to 603 of database 1, and PEOPLE_2 will be file 604 of database 2.");
        out.accept((needsStart ? "Start the system anew, and then enter" : "Enter")
                + " F DAEMON,ADR RUN,DEMO/SYNTAX or DEMO/USERLIB, or run the program TODOLIST.");
    }

    /** Those that are there; none of them may be a user's. */
    private static List<Integer> own(UtilityPort port, List<Integer> numbers) throws IOException {
        List<FileSummary> there = port.files().stream()
                .filter(file -> numbers.contains(file.number()))
                .toList();
        there.stream().filter(file -> !file.fdt().name().startsWith("DEMO-")).forEach(file -> {
            throw new InputException(
                    Location.of(port.directory().toString()),
                    "file " + file.number() + " is not the demo's; nothing was changed");
        });
        return there.stream().map(FileSummary::number).toList();
    }

    private static Fdt layout(String resource, String name) throws IOException {
        return FdtParser.parse("NAME=DEMO-" + name + "\n"
                + new String(Parmlib.resource(ArchivingDemo.class, resource + ".fdt"), UTF_8)
                        .replaceAll("(?m)^(NAME|AUDITID)=.*\n", ""));
    }

    private static FileRecord noteOf(Fdt fdt, int number) {
        FileRecord record = new FileRecord(fdt);
        Map.of(
                        "CA",
                        PersonnelData.idOf(2 * number),
                        "CB",
                        number % 3 == 0 ? "TRAINING" : "APPRAISAL",
                        "CC",
                        ("Note " + number + ". ").repeat(1 + number % 40).strip())
                .forEach((field, value) -> record.set(fdt.named(field).orElseThrow(), 0, 0, value.getBytes(UTF_8)));
        return record;
    }

    /** Returns whether it has added any. */
    private static boolean addServers(SystemDirectory system) throws IOException {
        boolean service = !DaemonCards.has(system, "PRODUCT=ADR");
        if (service) {
            DaemonCards.add(system, CARD);
        }
        boolean first = addNucleus(system, NewSystem.DATABASE);
        return addNucleus(system, SECOND_DATABASE) || first || service;
    }

    private static boolean addNucleus(SystemDirectory system, int id) throws IOException {

        Set<Integer> ids = new HashSet<>();
        try (Stream<Path> members = Files.list(system.parmlib())) {
            for (Path member : members.filter(Files::isRegularFile).toList()) {
                NucleusModule.databaseOf(Deck.read(member, "parmlib/" + member.getFileName()))
                        .ifPresent(ids::add);
            }
        }
        if (ids.contains(id)) {
            return false;
        }
        Parmlib.append(system, "ADRNUC" + id, "ADARUN DBID=" + id + ",ADATCP=NO,NH=20000,NISNHQ=2000\n");
        Parmlib.append(
                system,
                "SYSPARM",
                "*\n* A database of Data Archiving's demo.\nSERVER=(NUC%d,ADANUC,ADRNUC%<d)\n".formatted(id));
        return true;
    }

    /** Returns whether a daemon that is running has taken it. */
    private static boolean define(SystemDirectory system) throws IOException {
        Optional<RemoteConsole> running = RemoteConsole.connect(system.run());
        try (RemoteConsole console = running.orElse(null)) {
            if (console != null && console.issue("F DAEMON,ADR DEFINE," + MEMBER, any -> {})) {
                return true;
            }
        }
        ArchiveService.define(system, system.member(MEMBER));
        return false;
    }
}
