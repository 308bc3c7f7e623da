package rollcall.smarts.soak;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.StoredValues;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Location;
import rollcall.smarts.loader.Catalog;
import rollcall.smarts.loader.ProgramJar;
import rollcall.smarts.setup.NewSystem;
import rollcall.svc.server.SystemDirectory;

/** How long, with how many users, and with which random choices a soak runs. */
public record SoakPlan(Duration duration, int sessions, long seed, boolean products) {
    public SoakPlan(Duration duration, int sessions, long seed) {
        this(duration, sessions, seed, false);
    }

    static final long OPENING_BALANCE = 1_000_000;
    static final String EXTRA_THREADS = "EXTRA,(ONLY,64,2)";

    /** Few enough that users meet at the same records. */
    int accounts() {
        return Math.max(4, sessions);
    }

    int threads() {
        return Math.max(2, Math.min(16, sessions / 4));
    }

    /** The longest pause of a user between an answer and the next input. */
    long thinkNanos() {
        return sessions * 400_000L;
    }

    /** Writes a system whose roll buffer holds only part of the users, so that the others spill to disk. */
    public void createSystem(SystemDirectory directory) throws IOException {
        Files.createDirectories(directory.parmlib());
        Files.writeString(
                directory.parmlib().resolve("ADARUN"),
                "ADARUN NU=%d,NH=%<d,NC=64,NPLOG=2,PLOGSIZE=4096,ADATCP=NO\n".formatted(4 * sessions + 100));
        Files.writeString(directory.parmlib().resolve(Catalog.MEMBER), """
                CAT SOAKR,RG=64K
                CAT SOAKC,RG=64K,PRTY=2
                CAT SOAKP,RG=64K,RELOC=NO
                CAT SOAKX,TG=EXTRA,PG=EXTRA,PRTY=0
                CAT SOAKLOOP,TG=LOOPS
                """);
        NewSystem.create(
                directory,
                """
                WORKLOAD-MAXIMUM=%d
                TIBTAB=DYN%d
                REGION=%dM
                THSIZEABOVE=0
                CPUTIME=30
                REALTIME=60
                ADACALLS=3
                TASK-GROUP=(DEFAULT,4),TASK-GROUP=(EXTRA,1,100)
                THREAD-GROUP=(DEFAULT,(MAIN,64,%d))
                THREAD-GROUP=(%s),THREAD-GROUP=(LOOPS,(ONLY,8,1,0.2))
                ROLL-BUFFERPOOL=(1K,%d,0),ROLL-BUFFERPOOL=(4K,%d,0)
                ROLL-DATASET=%dK
                RESIDENTPAGE=(SOAKR,SOAKC)
                """.formatted(
                                Math.min(sessions, 32_767),
                                2 * sessions + 16,
                                32 + sessions / 50,
                                threads(),
                                EXTRA_THREADS,
                                sessions / 4,
                                sessions / 3,
                                512 + 12 * sessions),
                true);
        ProgramJar.write(directory.loadlib().resolve("soak.jar"), List.of(SoakPrograms.class));
        loadAccounts(directory);
        if (products) {
            SoakProducts.addTo(directory);
        }
    }

    private void loadAccounts(SystemDirectory directory) throws IOException {
        Fdt fdt = FdtParser.parse("1,BA,8,P,DE");
        FileRecord account = new FileRecord(fdt);
        account.set(fdt.topLevel().get(0), 0, 0, StoredValues.ofNumber(BigInteger.valueOf(OPENING_BALANCE)));
        try (UtilityPort port = UtilityPort.open(directory, NewSystem.DATABASE);
                FileLoad load = FileLoad.begin(port, SoakPrograms.ACCOUNTS_FILE, fdt, false)) {
            for (int i = 0; i < accounts(); i++) {
                load.add(new InputRecord(Location.of("accounts"), OptionalLong.empty(), account));
            }
            load.finish();
        }
    }
}
