package rollcall.nucleus.command;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.find;
import static rollcall.nucleus.fixture.Calls.readAll;
import static rollcall.nucleus.fixture.Calls.record;
import static rollcall.nucleus.fixture.Calls.update;
import static rollcall.nucleus.fixture.Calls.value;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.svc.router.Command;

/** What {@link Command} tells the guards and the auditors is what the nucleus does. */
class CommandPropertiesTest extends NucleusTestBase {
    private static final long LEFT_OVER = 77;

    @BeforeEach
    void startNucleus() throws IOException {
        start(new TestNucleus(root, "", "COUPLED='AE',11,'AE'\n" + TestNucleus.LAYOUT, TestNucleus.PEOPLE));
    }

    /** Makes a call of Ann's that succeeds, and returns its control block. */
    private ControlBlock execute(Command command) {
        ControlBlock block = block(command.name()).commandId("THIS").isn(command == Command.N2 ? 9 : 1);
        block.additions1("AE").isnQuantity(LEFT_OVER);
        if (command == Command.S8 || command == Command.S9) {
            find(ann, block("S1").commandId("LIST").option(1, 'H'), "AE,5.", "SMITH");
            block.additions4("LIST");
        }
        switch (command) {
            case S8 -> block.additions1("LISTLIST").option(2, 'O');
            case S5 -> block.bytes().putShort(56, (short) TestNucleus.FILE);
            case C3 -> open(ann, "", "EXU=12.");
            case A1, A4 -> block.option(1, 'H');
            default -> {}
        }
        AdabasBuffer record = command.changesRecords()
                ? record("MOORE")
                : command == Command.OP ? record(".") : AdabasBuffer.record(2000);
        assertThat(call(ann, block, AdabasBuffer.format("AE,5."), record, AdabasBuffer.search("AE,5."), value("SMITH")))
                .isEqualTo("rsp 0/0");
        return block;
    }

    private String allRecords() {
        return readAll(bob, block("L2").commandId("ALL"), "AA,2,AE,5.");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "UNKNOWN")
    void aCommandHoldsChangesAndCountsAsItSays(Command command) {
        String before = allRecords();
        ControlBlock block = execute(command);
        assertThat(ann.hasOpenTransaction()).as("holds").isEqualTo(command.holds());
        assertThat(!allRecords().equals(before)).as("changes").isEqualTo(command.changesRecords());
        if (command.countsRecords()) {
            assertThat(block.isnQuantity()).as("counts").isEqualTo(2);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "UNKNOWN")
    void aCommandNeedsItsFileAsItSays(Command command) {
        ControlBlock block = block(command.name()).file(99).commandId("THIS");
        assertThat(ann.call(block, record(".")) == 17).isEqualTo(command.usesFile());
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "UNKNOWN")
    void aCommandEndsTheTransactionAsItSays(Command command) {
        update(ann, "AC,1.", "X");
        ann.call(block(command.name()), record("."));
        assertThat(ann.hasOpenTransaction()).isEqualTo(!command.endsTransaction());
    }

    @Test
    void unknownCodesAreRefusedAndCountedTogether() {
        for (String code : List.of("E4", "S6", "l1")) {
            assertThat(call(ann, block(code))).isEqualTo("rsp 22/1");
        }
        call(ann, block("RC"));
        assertThat(nucleus.modify("DSTAT")).contains("By code: ??=3 RC=1");
    }
}
