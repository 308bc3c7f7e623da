package rollcall.products.sysplex;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of the sysplex. */
public final class SysplexMessages implements MessageCatalog {
    public static final Message CAS021I = new Message(
            "CAS021I",
            "Msg-out: $1 Msg-in: $2 Msg-rsp: $3 Msg-segs: $4",
            "Messages that this daemon has sent, and received; responses that it has received; and the segments of the long ones, in either direction.",
            Message.NO_ACTION);
    public static final Message CAS022I = new Message(
            "CAS022I",
            "Cq-Num: $1 Cq-Hwm: $2 Cq-Full: $3 Cq-Post: $4 RspPost: $5",
            "The size of the sysplex command queue, its peak, and how often a message had to wait for room; the messages put into it; and the responses sent.",
            "If Cq-Full is above 0, raise NXC.");
    public static final Message IXC334I = new Message(
            "IXC334I",
            "$1 DISPLAY XCF",
            "The members of the sysplex, and the ids that are active in each.",
            Message.NO_ACTION);
    public static final Message IEE421I = new Message(
            "IEE421I", "RO $1", "The responses of the members to a command that has been routed.", Message.NO_ACTION);
    public static final Message RCL0611 = new Message(
            "RCL0611",
            "Member $1 has $2 sysplex $3",
            "When one leaves, its users' transactions here are backed out, and calls to its databases get response 148 or 149.",
            Message.NO_ACTION);
    public static final Message RCL0612 = new Message(
            "RCL0612",
            "Id $1 is active in $2",
            "Members that were apart have each started it. Each keeps its own, and the others reach neither.",
            "End all but one.");
    public static final Message RCL0613 = new Message(
            "RCL0613",
            "Not done: $1",
            "No such member is in the sysplex, or it has left before it answered.",
            "D XCF lists the members.");
    public static final Message RCL0614 = new Message(
            "RCL0614",
            "A system with another key has been refused",
            "Every member needs the same KEYFILE. This is said once a minute at most.",
            "Copy the file from a member.");

    @Override
    public String title() {
        return "Sysplex";
    }
}
