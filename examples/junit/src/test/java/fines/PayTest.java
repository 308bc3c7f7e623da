package fines;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import rollcall.junit.RollcallExtension;
import rollcall.junit.TestTerminal;

class PayTest {
    @RegisterExtension
    final RollcallExtension system =
            new RollcallExtension().file(20, "fines.fdt", "fines.csv").programs(Pay.class);

    private long due() {
        return system.database().read(Pay.FINES, 1).orElseThrow().get(Pay.DUE);
    }

    @Test
    void aPaymentLowersWhatIsDue() {
        TestTerminal terminal = system.terminal();
        assertEquals("120 is due. Pay how much?", terminal.enter("*PAY F1"));
        terminal.enter("20");
        assertEquals(100, due());
    }

    @Test
    void anAmountThatIsNoNumberChangesNothing() {
        TestTerminal terminal = system.terminal();
        terminal.enter("*PAY F1");
        terminal.enter("twenty");
        assertTrue(system.awaitMessage("ABS0006").contains("S0C7"));
        assertEquals(120, due());
    }
}
