package rollcall.svc.router;

import java.util.Arrays;
import java.util.Set;
import rollcall.api.ControlBlock;

/**
 * A command code, and what it reads, changes and holds. Security, auditing and the reports ask here, so that they agree with the
 * nucleus. No method allocates.
 */
public enum Command {
    OP("OPEN", Kind.CONTROL, Trait.ENDS_TRANSACTION),
    CL("CLOSE", Kind.CONTROL, Trait.ENDS_TRANSACTION),
    ET("END TRANS", Kind.CONTROL, Trait.ENDS_TRANSACTION),
    BT("BACKOUT TRANS", Kind.CONTROL, Trait.ENDS_TRANSACTION),
    RE("READ ET DATA", Kind.CONTROL),
    RC("RELEASE CID", Kind.CONTROL),
    RI("RELEASE RECORD", Kind.CONTROL),
    C1("CHECKPOINT", Kind.CONTROL),
    C3("EXU CHECKPOINT", Kind.CONTROL),
    C5("WRITE TO PLOG", Kind.CONTROL),
    LF("READ FIELDS", Kind.LAYOUT),
    L1("READ ISN", Kind.READ),
    L2("READ PHYSICAL", Kind.READ),
    L3("READ LOGICAL", Kind.READ, Trait.DESCRIPTOR_ORDER),
    L4("READ ISN HOLD", Kind.READ, Trait.HOLDS),
    L5("READ PHYS HOLD", Kind.READ, Trait.HOLDS),
    L6("READ LOG HOLD", Kind.READ, Trait.DESCRIPTOR_ORDER, Trait.HOLDS),
    L9("HISTOGRAM", Kind.HISTOGRAM, Trait.DESCRIPTOR_ORDER, Trait.SEARCH_BUFFER),
    S1("FIND", Kind.SEARCH, Trait.SEARCH_BUFFER),
    S2("FIND SORTED", Kind.SEARCH, Trait.SEARCH_BUFFER, Trait.SORTS),
    S4("FIND HOLD", Kind.SEARCH, Trait.SEARCH_BUFFER, Trait.HOLDS),
    S5("FIND COUPLED", Kind.SEARCH),
    S8("COMBINE LISTS", Kind.SEARCH),
    S9("SORT LIST", Kind.SEARCH, Trait.SORTS),
    HI("HOLD RECORD", Kind.HOLD, Trait.HOLDS),
    N1("ADD", Kind.INSERT, Trait.HOLDS),
    N2("ADD WITH ISN", Kind.INSERT, Trait.HOLDS),
    A1("UPDATE", Kind.UPDATE, Trait.HOLDS),
    A4("UPDATE", Kind.UPDATE, Trait.HOLDS),
    E1("DELETE", Kind.DELETE, Trait.HOLDS),
    /** Any other code. The nucleus refuses it, but another kind of server or a remote database may know it. */
    UNKNOWN("UNKNOWN", Kind.UNKNOWN);

    /** What a command does to the file that its control block names. */
    public enum Kind {
        /** Works on the session, its transaction or the log, and on no file. */
        CONTROL,
        /** Reads the field definitions. */
        LAYOUT,
        READ,
        /** Reads the values of a descriptor, and no record. */
        HISTOGRAM,
        /** Makes an ISN list. */
        SEARCH,
        /** Holds a record without reading it. */
        HOLD,
        INSERT,
        UPDATE,
        DELETE,
        UNKNOWN
    }

    private enum Trait {
        HOLDS,
        ENDS_TRANSACTION,
        SEARCH_BUFFER,
        DESCRIPTOR_ORDER,
        SORTS
    }

    private static final int CODE_OFFSET = 6;
    private static final int CHARACTERS = 'Z' - '0' + 1;
    private static final Command[] BY_CODE = new Command[CHARACTERS * CHARACTERS];

    static {
        Arrays.fill(BY_CODE, UNKNOWN);
        for (Command command : values()) {
            if (command != UNKNOWN) {
                BY_CODE[indexOf(command.name().charAt(0), command.name().charAt(1))] = command;
            }
        }
    }

    private final String title;
    private final Kind kind;
    private final boolean holds;
    private final boolean endsTransaction;
    private final boolean searchBuffer;
    private final boolean descriptorOrder;
    private final boolean sorts;

    Command(String title, Kind kind, Trait... traits) {
        Set<Trait> given = Set.of(traits);
        this.title = title;
        this.kind = kind;
        holds = given.contains(Trait.HOLDS);
        endsTransaction = given.contains(Trait.ENDS_TRANSACTION);
        searchBuffer = given.contains(Trait.SEARCH_BUFFER);
        descriptorOrder = given.contains(Trait.DESCRIPTOR_ORDER);
        sorts = given.contains(Trait.SORTS);
    }

    /** Parses the code of a control block. Whoever has a {@link Call} asks {@link Call#command()} instead. */
    public static Command of(ControlBlock block) {
        return of(block.bytes().get(CODE_OFFSET), block.bytes().get(CODE_OFFSET + 1));
    }

    /** Parses the two ASCII characters of a code. */
    public static Command of(byte first, byte second) {
        boolean inTable = first >= '0' && first <= 'Z' && second >= '0' && second <= 'Z';
        return inTable ? BY_CODE[indexOf(first, second)] : UNKNOWN;
    }

    private static int indexOf(int first, int second) {
        return (first - '0') * CHARACTERS + second - '0';
    }

    /** The name of the command in reports. */
    public String title() {
        return title;
    }

    public Kind kind() {
        return kind;
    }

    /** Whether the command needs a right to the file that it names. An unknown one does. */
    public boolean usesFile() {
        return kind != Kind.CONTROL;
    }

    /** Whether the command is known to add, update or delete records. */
    public boolean changesRecords() {
        return kind == Kind.INSERT || kind == Kind.UPDATE || kind == Kind.DELETE;
    }

    /** Whether a guard must take the command for an update. That includes an unknown code, so that none is open by oversight. */
    public boolean mayChangeRecords() {
        return changesRecords() || kind == Kind.UNKNOWN;
    }

    /** Whether the command holds a record. Such a command may wait for another user, and begins a transaction. */
    public boolean holds() {
        return holds;
    }

    /** Whether a transaction is over when the command has succeeded. */
    public boolean endsTransaction() {
        return endsTransaction;
    }

    /** Whether the command reads in the order of the descriptor that additions 1 names. */
    public boolean readsInDescriptorOrder() {
        return descriptorOrder;
    }

    /** Whether the command sorts an ISN list by the descriptors that additions 1 names. */
    public boolean sorts() {
        return sorts;
    }

    /** Whether the search and value buffers count. A logical read of records ignores them if command option 2 is blank. */
    public boolean readsSearchBuffer(char option2) {
        return searchBuffer || (descriptorOrder && option2 != ' ' && option2 != 0);
    }

    /** Whether the command returns a number of records in the ISN quantity. */
    public boolean countsRecords() {
        return kind == Kind.SEARCH || kind == Kind.HISTOGRAM;
    }

    /** Whether the command stores the user's ET data, given its command option 2. */
    public boolean writesEtData(char option2) {
        return (this == ET || this == CL || this == C3) && option2 == 'E';
    }

    /** Whether the command returns ET data, given its command option 2. */
    public boolean readsEtData(char option2) {
        return this == RE || (this == OP && option2 == 'E');
    }

    /** Whether the command ends the session that it finds, as OP does before it opens the next. */
    public boolean endsSession() {
        return this == OP || this == CL;
    }

    /** Whether a user gives up or signs off with the command, so that it should never be kept back. */
    public boolean backsOutOrCloses() {
        return this == BT || this == CL;
    }
}
