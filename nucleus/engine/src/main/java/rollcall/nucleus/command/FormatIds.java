package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import rollcall.api.ControlBlock;
import rollcall.nucleus.session.CommandIds;
import rollcall.nucleus.session.KeptFormats;
import rollcall.svc.router.Call;

/** The ID under which a call's format buffers are kept: its command ID, unless additions 5 has a separate or a global format ID. */
final class FormatIds {
    private static final int ADDITIONS_5 = 84;

    private final Call call;
    private final KeptFormats own;
    private final KeptFormats global;

    FormatIds(Call call, KeptFormats own, KeptFormats global) {
        this.call = call;
        this.own = own;
        this.global = global;
    }

    private static char flagOf(ControlBlock block) {
        return (char) block.bytes().get(ADDITIONS_5);
    }

    /** A global format ID begins with a capital letter or a digit, and has all eight bytes. */
    static boolean isGlobal(ControlBlock block) {
        char flag = flagOf(block);
        return (flag >= 'A' && flag <= 'Z') || (flag >= '0' && flag <= '9');
    }

    static long globalId(ControlBlock block) {
        return block.bytes().getLong(ADDITIONS_5);
    }

    /** A separate format ID follows a small letter, in the last four bytes. */
    private static int ownId(ControlBlock block) {
        char flag = flagOf(block);
        return flag >= 'a' && flag <= 'z' ? block.bytes().getInt(ADDITIONS_5 + Integer.BYTES) : block.commandId();
    }

    /** Whether a call has an ID for its formats. Rollcall's own servers mean each buffer as they send it. */
    static boolean areGiven(Call call) {
        ControlBlock block = call.block();
        return (isGlobal(block)
                        || (CommandIds.isGiven(ownId(block)) && ownId(block) != ControlBlock.GENERATE_COMMAND_ID))
                && !call.caller().isServer();
    }

    private KeptFormats kept() {
        return isGlobal(call.block()) ? global : own;
    }

    private KeptFormats.Key key() {
        return new KeptFormats.Key(
                isGlobal(call.block()) ? globalId(call.block()) : ownId(call.block()),
                call.block().file());
    }

    /** The format buffers that the ID has come with first. */
    List<String> resolve(List<String> given) {
        return kept().resolve(key(), given);
    }

    /** Releases the formats of the command ID, whose sequence has ended. */
    void release() {
        own.release(new KeptFormats.Key(call.block().commandId(), call.block().file()));
    }

    /** Releases the formats of the call's ID, which have turned out to be wrong. */
    void forget() {
        kept().release(key());
    }

    /** The ID as text, or else in hexadecimal. */
    @Override
    public String toString() {
        boolean isGlobal = isGlobal(call.block());
        ByteBuffer id = ByteBuffer.allocate(isGlobal ? Long.BYTES : Integer.BYTES)
                .order(call.block().bytes().order());
        byte[] bytes = (isGlobal ? id.putLong(globalId(call.block())) : id.putInt(ownId(call.block()))).array();
        String text = new String(bytes, ISO_8859_1).stripTrailing();
        return text.matches("[!-~]+")
                ? text
                : "X'" + HexFormat.of().withUpperCase().formatHex(bytes) + "'";
    }
}
