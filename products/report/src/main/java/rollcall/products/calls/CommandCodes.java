package rollcall.products.calls;

import static java.util.stream.Collectors.toMap;

import java.util.Map;
import java.util.stream.Stream;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;

/** What the command codes stand for. */
final class CommandCodes {
    private static final Map<String, String> NAMES =
            Stream.of("""
            A1 UPDATE,A4 UPDATE,BT BACKOUT TRANS,C1 CHECKPOINT,C5 WRITE TO PLOG,CL CLOSE,E1 DELETE,ET END TRANS,HI HOLD RECORD,\
            L1 READ ISN,L2 READ PHYSICAL,L3 READ LOGICAL,L4 READ ISN HOLD,L5 READ PHYS HOLD,L6 READ LOG HOLD,L9 HISTOGRAM,\
            LF READ FIELDS,N1 ADD,N2 ADD WITH ISN,OP OPEN,RC RELEASE CID,RE READ ET DATA,RI RELEASE RECORD,S1 FIND,\
            S2 FIND SORTED,S4 FIND HOLD,S8 COMBINE LISTS,S9 SORT LIST""".split(",")).collect(toMap(entry -> entry.substring(0, 2), entry -> entry.substring(3)));

    enum Type {
        SIMPLE(1),
        COMPLEX(2),
        UPDATE(4);

        final int bit;

        Type(int bit) {
            this.bit = bit;
        }
    }

    private CommandCodes() {}

    static String nameOf(LoggedCommand command) {
        return NAMES.getOrDefault(command.text(Slot.CMD), "UNKNOWN");
    }

    static Type typeOf(LoggedCommand command) {
        return switch ((char) command.number(Slot.CMD.offset, 1)) {
            case 'A', 'N' -> Type.UPDATE;
            case 'E' -> command.is("ET") ? Type.SIMPLE : Type.UPDATE;
            case 'S' -> Type.COMPLEX;
            default -> Type.SIMPLE;
        };
    }
}
