package rollcall.dispatcher.message;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of the dispatcher, of rolling, of the time monitor and of ENQ. */
public final class DispatcherMessages implements MessageCatalog {
    private static final String FEEDBACK =
            "Feedback 20: the group is quiescing; 36: a value is not allowed; 40: the region"
                    + " has no room for the threads; 52: MAXTASKS would be passed. Nothing was changed.";
    private static final String MORE_ROLL_SPACE =
            "Enlarge ROLL-BUFFERPOOL or ROLL-DATASET, then start the program again.";
    private static final String CHECK_THE_DISK = "Check the disk that holds roll/, and that nothing else writes there.";
    private static final String WAIT_OR_CANCEL = "Wait, or CANCEL the users that DISPLAY shows.";

    public static final Message DIS0001 = new Message(
            "DIS0001",
            "Thread group $1 added successfully",
            "Programs can now run in this thread group. A DIS0007 follows for each subgroup.",
            Message.NO_ACTION);
    public static final Message DIS0002 = new Message(
            "DIS0002",
            "Thread group $1 modified",
            "The group has the subgroups that follow. Threads that it lost go as soon as they are vacated.",
            Message.NO_ACTION);
    public static final Message DIS0003 = new Message(
            "DIS0003",
            "Thread group $1 quiescing, waiting for $2 users",
            "The group takes no new programs, and is deleted when the last one in it ends.",
            WAIT_OR_CANCEL);
    public static final Message DIS0004 = new Message(
            "DIS0004",
            "Thread group $1 deleted successfully",
            "The group is gone and its storage is back in the region.",
            Message.NO_ACTION);
    public static final Message DIS0005 = new Message(
            "DIS0005",
            "Thread group $1 add failed rc=$2 fdbk=$3",
            FEEDBACK,
            "Ask for fewer or smaller threads, or raise REGION.");
    public static final Message DIS0006 = new Message(
            "DIS0006",
            "Thread group $1 modify failed rc=$2 fdbk=$3",
            FEEDBACK,
            "Ask for fewer or smaller threads, or wait until the group is deleted and add it anew.");
    public static final Message DIS0007 = new Message(
            "DIS0007",
            "Subgroup name $1 below=$2 above=$3 threads=$4",
            "One subgroup: the region that each of its threads offers, the extension above it, and their number.",
            Message.NO_ACTION);
    public static final Message DIS0008 = new Message(
            "DIS0008",
            "Program $1 thread group $2 not found",
            "The catalog puts the program into a thread group that does not exist.",
            "Add the group with THREADS, or change TG in the catalog.");
    public static final Message DIS0009 = new Message(
            "DIS0009",
            "Program $1 thread group $2 quiescing",
            "The program's thread group is being deleted.",
            "Add the group again once it is gone, or change TG in the catalog.");
    public static final Message DIS0010 = new Message(
            "DIS0010",
            "Program $1 no suitable thread subgroup",
            "No thread of its group is as large as the program's region.",
            "Add a larger subgroup with THREADS, or lower RG in the catalog.");
    public static final Message DIS0012 = new Message(
            "DIS0012",
            "Task group $1 added tasks $2 priority $3",
            "Programs can now run on this task group.",
            Message.NO_ACTION);
    public static final Message DIS0013 = new Message(
            "DIS0013",
            "Task group $1 modified tasks $2 priority $3",
            "The group has a new size or priority. A task that it lost first finishes its dispatch.",
            Message.NO_ACTION);
    public static final Message DIS0014 = new Message(
            "DIS0014",
            "Task group $1 delete requested, waiting for $2 users",
            "The group takes no new programs, and is deleted when the last one on it ends.",
            WAIT_OR_CANCEL);
    public static final Message DIS0015 = new Message(
            "DIS0015", "Task group $1 deleted successfully", "The group and its tasks are gone.", Message.NO_ACTION);
    public static final Message DIS0016 = new Message(
            "DIS0016", "Task group $1 add failed rc=$2 fdbk=$3", FEEDBACK, "Ask for fewer tasks, or raise MAXTASKS.");
    public static final Message DIS0017 = new Message(
            "DIS0017",
            "Task group $1 modify failed, rc=$2 fdbk=$3",
            FEEDBACK,
            "Ask for fewer tasks, or wait until the group is deleted and add it anew.");
    public static final Message DIS0019 = new Message(
            "DIS0019",
            "Attach failed rc=$1 fdbk=$2",
            "Feedback 16: there are MAXTASKS tasks already. Feedback 08: the operating system gave no Java thread for a"
                    + " conversational program, which is therefore not started.",
            "Raise MAXTASKS, or the process's limit on threads.");
    public static final Message DIS0020 = new Message(
            "DIS0020",
            "Queue initialization completed successfully",
            "Every task group of the sysparms has its queue.",
            Message.NO_ACTION);
    public static final Message DIS0021 = new Message(
            "DIS0021",
            "Task group $1 $2 failed rc=$3 fdbk=$4",
            "Feedback 36: DEFAULT cannot be deleted. Feedback 20: the group is quiescing, so it cannot be deleted again"
                    + " and no program can start on it.",
            "Name another group.");
    public static final Message DIS0022 = new Message(
            "DIS0022",
            "Thread group $1 $2 failed rc=$3 fdbk=$4",
            "Feedback 36: DEFAULT cannot be deleted. Feedback 20: the group is quiescing already.",
            "Name another group.");
    public static final Message DIS0023 = new Message(
            "DIS0023",
            "Waiting for task group $1 to quiesce",
            "EOJ is waiting for programs on this group to end.",
            "Wait, FORCE the users, or enter EOJ,FORCE.");
    public static final Message STG0004 = new Message(
            "STG0004",
            "Thread $1 allocated $2 below, $3 above, Key $4",
            "The storage of one thread was set aside during initialization.",
            Message.NO_ACTION);
    public static final Message OPC0029 = new Message(
            "OPC0029",
            "$1 trace entries lost due to insufficient buffer space",
            "The trace table wrapped before these entries could be captured to spool/TRACE.",
            "Enlarge it with TRACE=TABLE=nK, or trace fewer classes.");
    public static final Message OPC0067 = new Message(
            "OPC0067",
            "-> $1",
            "A line of a display, such as PLIST or TLIST. The first is the heading.",
            Message.NO_ACTION);
    public static final Message OPC0093 = new Message(
            "OPC0093",
            "Task group $1 does not exist",
            "A command or a catalog entry names an unknown task group.",
            "TASKS lists the groups, and TASKS,ADD makes one.");
    public static final Message OPC0094 = new Message(
            "OPC0094",
            "Thread group $1 does not exist",
            "A command names an unknown thread group.",
            "THREADS lists the groups, and THREADS,ADD makes one.");
    public static final Message ROL0002 = new Message(
            "ROL0002",
            "TID $1 no rollout slots available",
            "This user had to be rolled out, but the roll buffer and the roll data sets are full.",
            MORE_ROLL_SPACE);
    public static final Message ROL0008 = new Message(
            "ROL0008",
            "TID $1 thread relocation failure",
            "At rollout the chain of free storage was found damaged: the program wrote into an area that it had freed.",
            "The program abends. Its dump in spool/ shows the storage.");
    public static final Message ROL0009 = new Message(
            "ROL0009",
            "TID $1 logic error during $2",
            "An image could not be written or read, or did not match its checksum. Only this user's program ends.",
            CHECK_THE_DISK);
    public static final Message ROL0010 = new Message(
            "ROL0010",
            "TID $1 no roll buffer space was available at time of rollout",
            "The program's storage was lost when ROL0002 was issued, so the program ends.",
            MORE_ROLL_SPACE);
    public static final Message ROL0011 = new Message(
            "ROL0011",
            "TID $1 program cannot start, roll-out failed for TID $2",
            "The thread's occupant could not be rolled out. It keeps the thread, and the new program is refused.",
            MORE_ROLL_SPACE);
    public static final Message ROL0012 = new Message(
            "ROL0012",
            "TID $1 thread image / TID / level mismatch",
            "The image that was read is not the one written for this user. The program ends without seeing it.",
            CHECK_THE_DISK);
    public static final Message ROL0014 = new Message(
            "ROL0014",
            "TID $1 roll-out failed, logic error",
            "The program's storage was lost when ROL0009 was issued at rollout, so the program ends.",
            CHECK_THE_DISK);
    public static final Message TMR0001 = new Message(
            "TMR0001",
            "Program $1 cancelled due to CPUTIME exceeded",
            "The program used more processor time in one dispatch than its thread allows. It is probably looping.",
            "Mend the loop, let long work call rollout now and then, or raise CPUTIME.");
    public static final Message TMR0003 = new Message(
            "TMR0003",
            "Pgr $1 time exceeded by $2 sec. Tid=$3 Thread=$4/$5",
            "The program of a TMR0004 still has its thread. This is repeated each time the limit passes again.",
            "CANCEL the user if the program is stuck.");
    public static final Message TMR0004 = new Message(
            "TMR0004",
            "Pgm $1 time exceeded, Tid=$2 Thread=$3/$4",
            "One dispatch has lasted longer than REALTIME. The program goes on, but nobody else can use its task or thread.",
            "CANCEL the user if the program is stuck.");
    public static final Message RSM0001 = new Message(
            "RSM0001",
            "Resource pool $1 created successfully",
            "The table of ENQ requests is ready.",
            Message.NO_ACTION);
    public static final Message RSM0003 = new Message(
            "RSM0003",
            "Resource pool $1 deleted successfully",
            "The table of ENQ requests was given up.",
            Message.NO_ACTION);
    public static final Message RSM0004 = new Message(
            "RSM0004",
            "Resource Pool $1 request $2 rc=$3 fdbk=$4 reta=$5",
            "Feedback 04: ENQ of a resource that the program has already. 08: DEQ of one that it has not. 12: waiting would be a deadlock. 32: it has too"
                    + " many. The program that reta= names abends.",
            "Mend the program; its dump shows the call.");

    @Override
    public String title() {
        return "Dispatcher";
    }
}
