package rollcall.nucleus.transaction;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import rollcall.nucleus.fixture.TestNucleus;

/** A nucleus in a process of its own, which takes checkpoints nearly all the time and says what it is doing. */
final class CrashVictim {
    private CrashVictim() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Thread orphanGuard = new Thread(() -> {
            try {
                System.in.readAllBytes();
            } catch (IOException e) {
                System.out.println(e);
            }
            Runtime.getRuntime().halt(1);
        });
        orphanGuard.start();
        TestNucleus nucleus = new TestNucleus(Path.of(args[0]), "ADARUN PORT=0,PLOGSIZE=256,NPLOG=2,NISNHQ=100");
        Path warmUp = Files.createTempDirectory(Path.of(args[0]), "warm-up");
        // With the classes loaded, the time between "opening" and the port is spent on recovery.
        new TestNucleus(warmUp, "ADARUN PORT=0", CrashTest.LAYOUT, "KY\nA\n")
                .launch()
                .close();
        System.out.println("opening");
        System.out.println("port " + nucleus.launch().port());
        Random random = new Random();
        while (true) {
            Thread.sleep(random.nextInt(Integer.parseInt(args[1])));
            System.out.println("checkpoint");
            nucleus.modify(random.nextInt(8) == 0 ? "FEOFPL" : "SYNCC");
            System.out.println("serving");
        }
    }
}
