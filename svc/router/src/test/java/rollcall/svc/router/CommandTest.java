package rollcall.svc.router;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;

class CommandTest {
    private static String codesThat(Predicate<Command> property) {
        return Stream.of(Command.values())
                .filter(property)
                .map(Command::name)
                .sorted()
                .collect(joining(" "));
    }

    @Test
    void eachPairOfBytesIsItsOwnCommandOrUnknown() {
        Map<String, Command> known = new HashMap<>();
        Stream.of(Command.values()).forEach(command -> known.put(command.name(), command));
        ControlBlock block = new ControlBlock();
        for (int pair = 0; pair < 1 << 16; pair++) {
            String code = Character.toString(pair >> 8) + Character.toString(pair & 0xFF);
            assertThat(Command.of(block.command(code))).isSameAs(known.getOrDefault(code, Command.UNKNOWN));
        }
    }

    @Test
    void onlyAddsUpdatesAndDeletesChangeRecordsButGuardsDistrustAnUnknownCode() {
        assertThat(codesThat(Command::changesRecords)).isEqualTo("A1 A4 E1 N1 N2");
        assertThat(codesThat(Command::mayChangeRecords)).isEqualTo("A1 A4 E1 N1 N2 UNKNOWN");
        assertThat(codesThat(command -> !command.usesFile())).isEqualTo("BT C1 C3 C5 CL ET OP RC RE RI");
    }

    @Test
    void aBlankOption2MakesOnlyALogicalReadOfRecordsIgnoreItsSearchBuffer() {
        assertThat(codesThat(command -> command.readsSearchBuffer('A'))).isEqualTo("L3 L6 L9 S1 S2 S4");
        assertThat(codesThat(command -> command.readsSearchBuffer(' '))).isEqualTo("L9 S1 S2 S4");
        assertThat(codesThat(command -> command.readsSearchBuffer('\0'))).isEqualTo("L9 S1 S2 S4");
    }

    @Test
    void onlyReReadsEtDataWithoutOptionE() {
        assertThat(codesThat(command -> command.readsEtData(' ') || command.writesEtData(' ')))
                .isEqualTo("RE");
        assertThat(codesThat(command -> command.readsEtData('E'))).isEqualTo("OP RE");
        assertThat(codesThat(command -> command.writesEtData('E'))).isEqualTo("C3 CL ET");
    }

    /** The classic call lies in the API, below this module, and so has a table of its own. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "UNKNOWN")
    void theClassicCallSendsASearchBufferJustIfTheCommandReadsIt(Command command) {
        for (char option2 : " AD".toCharArray()) {
            ByteBuffer acb = ByteBuffer.allocate(80)
                    .order(ByteOrder.nativeOrder())
                    .put(2, command.name().getBytes(US_ASCII))
                    .putShort(28, (short) 3)
                    .put(35, (byte) option2);
            List<Character> sent = new ArrayList<>();
            Adabas target = (block, buffers) -> {
                Stream.of(buffers).forEach(buffer -> sent.add(buffer.type()));
                return 0;
            };
            byte[] classic = new byte[acb.capacity()];
            acb.get(classic);
            target.call(classic, new byte[0], new byte[0], new byte[3]);
            assertThat(sent.contains(AdabasBuffer.SEARCH)).isEqualTo(command.readsSearchBuffer(option2));
        }
    }

    @Test
    void aCallWhoseBlockAnExitHasRewrittenHasTheNewCommand() {
        Call call = new Call(
                new Caller("JOB", "ANN"), new ControlBlock().command("L1"), List.of(), ByteOrder.nativeOrder());
        assertThat(call.command()).isEqualTo(Command.L1);
        call.replaceBlock(new ControlBlock().command("E1").bytes());
        assertThat(call.command()).isEqualTo(Command.E1);
    }

    @Test
    void parsingAndClassifyingAllocateNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        ControlBlock block = new ControlBlock().command("L4");
        int calls = 100_000;
        int holding = 0;
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < calls; i++) {
            Command command = Command.of(block);
            holding += command.holds() && command.usesFile() && !command.mayChangeRecords() ? 1 : 0;
        }
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        assertThat(holding).isEqualTo(calls);
        assertThat(allocated / calls).as("bytes a call").isZero();
    }
}
