package rollcall.nucleus.command;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.buffer.CoupledBuffer;
import rollcall.svc.router.Call;
import rollcall.svc.router.Ebcdic;

/** The files that a search reads beside the one that its control block names. */
final class OtherFiles {
    private static final int ADDITIONS_1 = 56;

    private OtherFiles() {}

    static List<Integer> of(Call call) {
        return switch (call.command()) {
            case S5 -> List.of(ofGivenRecord(call));
            case S1, S2, S4 ->
                coupled(call).stream()
                        .flatMap(buffer -> buffer.sections().stream())
                        .map(CoupledBuffer.Section::file)
                        .filter(file -> file != call.block().file())
                        .distinct()
                        .toList();
            default -> List.of();
        };
    }

    static Optional<CoupledBuffer> coupled(Call call) {
        return CoupledBuffer.parse(
                call.buffer(AdabasBuffer.SEARCH).content(), call.block().file());
    }

    /** S5 has that file as a binary number at the start of additions 1. */
    static int ofGivenRecord(Call call) {
        byte[] number = new byte[Short.BYTES];
        call.block().bytes().get(ADDITIONS_1, number);
        return Short.toUnsignedInt(ByteBuffer.wrap(call.isEbcdic() ? Ebcdic.encode(number) : number)
                .order(call.order())
                .getShort());
    }
}
