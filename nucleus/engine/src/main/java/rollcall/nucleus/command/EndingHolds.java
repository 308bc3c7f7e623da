package rollcall.nucleus.command;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.HoldQueue;
import rollcall.svc.router.ResponseCode;

/**
 * What ET or BT does with the user's holds. It releases all, or with option M those in the ISN buffer, or with P all but those. With
 * option H in the third place, it keeps the others too, and all that it keeps are shared.
 */
final class EndingHolds {

    private final Request request;
    private final char option;
    private final boolean shares;
    private final Set<RecordId> listed;

    /** Checks the options and the ISN buffer, so that nothing can fail after the commit. */
    EndingHolds(Request request) {
        this(request, request.block.option(1), request.block.option(3) == 'H');
    }

    private EndingHolds(Request request, char option, boolean shares) {
        this.request = request;
        this.shares = shares;
        // Without the buffer, the option is only left over from an earlier command.
        boolean lists = (option == 'M' || option == 'P') && request.content(AdabasBuffer.ISN).length >= Integer.BYTES;
        this.option = lists ? option : ' ';
        listed = lists ? listed(request) : Set.of();
        if (this.option == 'P' && !listed.stream().allMatch(request.user::holds)) {
            throw new ResponseException(ResponseCode.NOT_HELD);
        }
    }

    /** Releases all holds, whatever the options say. */
    static EndingHolds all(Request request) {
        return new EndingHolds(request, ' ', false);
    }

    private static Set<RecordId> listed(Request request) {
        IntBuffer numbers = ByteBuffer.wrap(request.content(AdabasBuffer.ISN))
                .order(request.call.order())
                .asIntBuffer();
        int count = numbers.get();
        if (count < 0 || count > numbers.remaining() / 2) {
            throw new ResponseException(ResponseCode.BAD_ISN_QUANTITY);
        }
        return Stream.generate(() -> new RecordId(numbers.get(), Integer.toUnsignedLong(numbers.get())))
                .limit(count)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Call it once the transaction has ended. */
    void settle() {
        HoldQueue holds = request.workspace.holds();
        List<RecordId> held = request.user.heldRecords();
        holds.releaseOnly(
                request.user,
                switch (option) {
                    case 'M' -> List.copyOf(listed);
                    case 'P' ->
                        held.stream().filter(record -> !listed.contains(record)).toList();
                    default -> shares ? List.of() : held;
                });
        if (shares) {
            held.forEach(record -> holds.share(request.user, record));
        }
    }
}
