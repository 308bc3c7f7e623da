package rollcall.storage.message;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of buffer pools, thread storage and roll space. */
public final class StorageMessages implements MessageCatalog {
    private static final String BAD_FREE =
            "The buffer is not freed and the pool is unharmed. Mend the caller that ret= names.";
    private static final String MORE_REGION = "Raise REGION, or make the pools and threads smaller.";
    private static final String READ_THE_DUMP =
            "The program abends. Its dump in spool/ shows the call and the storage.";

    public static final Message BPM0001 = new Message(
            "BPM0001",
            "BP $1, ADDR=$2 not in buffer pool ret=$3",
            "A caller tried to free an address that lies outside this pool.",
            BAD_FREE);
    public static final Message BPM0002 = new Message(
            "BPM0002",
            "BP $1 SP $2($3), ADDR=$4 bndry error ret=$5",
            "A caller tried to free an address in the middle of a buffer.",
            BAD_FREE);
    public static final Message BPM0003 = new Message(
            "BPM0003",
            "BP $1 SP $2($3), ADDR=$4 already free ret=$5",
            "A caller tried to free a buffer that is not in use, most likely for the second time.",
            BAD_FREE);
    public static final Message BPM0004 = new Message(
            "BPM0004",
            "BP $1 SP $2($3), Expansion about to occur",
            "Every buffer of the subpool is in use, so it asks the region for more.",
            "If this happens often, raise the subpool's initial count.");
    public static final Message BPM0005 = new Message(
            "BPM0005",
            "BP $1 SP $2($3), Expansion failed, status=$4",
            "The region, or the pool's share of it, has no room for the expansion. Larger subpools are tried instead."
                    + " The message is not repeated until the subpool has changed its size.",
            MORE_REGION);
    public static final Message BPM0006 = new Message(
            "BPM0006",
            "SP $1($2) Esize=$3 Eno=$4 Size=$5 Loc=$6 Key=$7",
            "Storage was set aside for a subpool: Eno buffers of Esize bytes each.",
            Message.NO_ACTION);
    public static final Message BPM0007 = new Message(
            "BPM0007",
            "BP $1, Creating SP Esize=$2 Opt=$3 Ret=$4",
            "A request is larger than the buffers of every subpool, so a new subpool is built for it.",
            Message.NO_ACTION);
    public static final Message BPM0008 = new Message(
            "BPM0008",
            "BP $1, Create failed status=$2",
            "The region has no room for the new subpool. The request fails.",
            MORE_REGION);
    public static final Message BPM0009 = new Message(
            "BPM0009",
            "BP $1 SP $2($3), $4 expansion(s) contracted",
            "Expansions that stood empty were given up, and their memory went back to the system.",
            Message.NO_ACTION);
    public static final Message BPM0010 = new Message(
            "BPM0010",
            "BP $1 SP $2($3), A=$4 token error '$5'/'$6' ret=$7",
            "The buffer was obtained with the first token, and a caller tried to free it with the second.",
            BAD_FREE);
    public static final Message BPM0011 = new Message(
            "BPM0011",
            "BP $1 SP $2($3), A=$4 chain error $5/$6 ret=$7",
            "The buffer belongs to the first chain, and a caller tried to free it from the second.",
            BAD_FREE);
    public static final Message BPM0012 = new Message(
            "BPM0012",
            "BP $1, Subpool creation successful",
            "The subpool announced by BPM0007 is ready.",
            Message.NO_ACTION);
    public static final Message BPM0013 = new Message(
            "BPM0013",
            "BP $1 SP $2($3), Expanded successfully",
            "The expansion announced by BPM0004 is ready.",
            Message.NO_ACTION);
    public static final Message BPM0016 = new Message(
            "BPM0016",
            "BP $1 Allocated successfully",
            "A buffer pool is ready. A BPM0006 follows for each subpool that starts with buffers.",
            Message.NO_ACTION);
    public static final Message BPM0017 =
            new Message("BPM0017", "BP $1 Deleted successfully", "A buffer pool was given up.", Message.NO_ACTION);
    public static final Message BPM0018 = new Message(
            "BPM0018",
            "BP $1 Request $2 status=$3",
            "The pool had no buffer for a terminal's input or output. Input is refused and can be entered again; a program"
                    + " that writes abends.",
            "Let the subpools of BUFFERPOOL expand, or raise REGION.");
    public static final Message INI0014 = new Message(
            "INI0014",
            "BP Create for $1 Buffer Pool returned status='$2'",
            "The initial buffers of this pool do not fit into the region. The system does not start.",
            MORE_REGION);
    public static final Message STG0001 = new Message(
            "STG0001",
            "Insufficient storage at initialization for $1",
            "The region could not be reserved, or the JVM ran out of heap or threads. The system does not start.",
            "Lower REGION or TIBTAB, or raise the limits of the process.");
    public static final Message ZTS0001 = new Message(
            "ZTS0001",
            "Insufficient thread storage for request",
            "A GETMAIN asked for more than is left of the program's region and the extension above it.",
            "The program abends. Give it a larger RG in the catalog, or raise THSIZEABOVE.");
    public static final Message ZTS0002 = new Message(
            "ZTS0002",
            "Attempt to free unallocated storage",
            "A FREEMAIN named storage that is wholly or partly free.",
            READ_THE_DUMP);
    public static final Message ZTS0003 = new Message(
            "ZTS0003",
            "Invalid Request/FQE detected",
            "The chain of free storage is damaged: the program wrote into an area after it had freed it.",
            READ_THE_DUMP);
    public static final Message ZTS0004 = new Message(
            "ZTS0004",
            "Bad request or FQE",
            "A GETMAIN or FREEMAIN had a length below 1, or an offset that is not a multiple of 8.",
            READ_THE_DUMP);

    @Override
    public String title() {
        return "Storage";
    }
}
