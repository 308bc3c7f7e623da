package rollcall.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.svc.router.Call;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.Caller;
import rollcall.svc.router.Command;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.ResponseCode;

/**
 * Makes calls to a nucleus whose files have every kind of field, and then backs them out.
 *
 * <p>An input has a call on each line: the command code, then items with a tilde before each. The first character of an item says
 * what it is. A capital letter is a buffer of that type. The small ones are {@code f} for the file, {@code i} the ISN, {@code l} its lower limit,
 * {@code q} its quantity, {@code o} the options, {@code c} the command ID, {@code a} additions 1, and {@code h} for high byte first. With
 * {@code r}, {@code n} and {@code m}, the call has a record, ISN or multifetch buffer of so many bytes.
 */
public final class CallDriver implements Driver {
    private static final int MAX_CALLS = 8;
    private static final int MAX_ITEMS = 24;
    private static final int MAX_BUFFER_BYTES = 500_000;

    private final Pattern commands;
    private final TestNucleus nucleus;
    private LinkRoutine user;

    /** @param commands a pattern for the command codes that are made; other lines are left out */
    public CallDriver(Path root, String commands) throws IOException {
        this.commands = Pattern.compile(commands);
        nucleus = SampleFiles.nucleus(root, "ADARUN NPLOG=2").start();
        user = nucleus.user("FUZZ");
    }

    @Override
    public boolean accepts(byte[] input) {
        boolean accepted = true;
        for (String line : new String(input, ISO_8859_1).split("\n", MAX_CALLS)) {
            String[] items = line.split("~", MAX_ITEMS);
            if (commands.matcher(items[0]).matches()) {
                accepted &= make(callOf(items));
            }
        }
        endSession();
        return accepted;
    }

    public Caller caller() {
        return user.caller();
    }

    private Call callOf(String[] items) {
        ControlBlock block = TestNucleus.block(items[0]).isn(1);
        List<CallBuffer> buffers = new ArrayList<>();
        ByteOrder order = ByteOrder.LITTLE_ENDIAN;
        for (String item : List.of(items).subList(1, items.length)) {
            char kind = item.isEmpty() ? ' ' : item.charAt(0);
            String text = item.isEmpty() ? "" : item.substring(1);
            long number = text.matches("-?[0-9]{1,18}") ? Long.parseLong(text) : 0;
            switch (kind) {
                case 'f' -> block.file((int) number);
                case 'i' -> block.isn(number);
                case 'l' -> block.isnLowerLimit(number);
                case 'q' -> block.isnQuantity(number);
                case 'o' ->
                    IntStream.range(0, Math.min(text.length(), 8)).forEach(i -> block.option(i + 1, text.charAt(i)));
                case 'c' -> block.commandId("%.4s".formatted(text));
                case 'a' -> block.additions1("%.8s".formatted(text));
                case 'h' -> order = ByteOrder.BIG_ENDIAN;
                case 'r', 'n', 'm' ->
                    buffers.add(CallBuffer.receiving(kind == 'n' ? AdabasBuffer.ISN : Character.toUpperCase(kind), (int)
                            Math.min(Math.abs(number), MAX_BUFFER_BYTES)));
                default -> buffers.add(CallBuffer.sending(kind, text.getBytes(ISO_8859_1)));
            }
        }
        return new Call(caller(), block, buffers, order);
    }

    /** Makes a call, and returns whether it has succeeded. Nothing is committed, so that every input meets the same records. */
    public boolean make(Call call) {
        call.block().database(1);
        if (call.command() == Command.ET || call.command() == Command.CL) {
            user.call(TestNucleus.block("BT"));
        }
        boolean succeeded = deliver(call);
        if (succeeded && call.command().changesRecords() && call.command() != Command.E1) {
            readBack(call.block());
        }
        return succeeded;
    }

    private boolean deliver(Call call) {
        user.deliver(call);
        assertThat(nucleus.contained).isEmpty();
        assertThat(call.block().response()).isNotIn(ResponseCode.NOT_ACTIVE.code(), ResponseCode.IO_ERROR.code());
        return call.block().response() == 0;
    }

    /** A record that the nucleus has taken must be one that it can expand again. */
    private void readBack(ControlBlock written) {
        deliver(new Call(
                caller(),
                TestNucleus.block("L1").file(written.file()).isn(written.isn()),
                List.of(SampleFiles.everyField(), CallBuffer.receiving(AdabasBuffer.RECORD, 20_000)),
                ByteOrder.BIG_ENDIAN));
    }

    public void endSession() {
        user.close();
        nucleus.settle();
        nucleus.console.clear();
        user = nucleus.user("FUZZ");
    }

    @Override
    public void close() {
        nucleus.close();
    }
}
