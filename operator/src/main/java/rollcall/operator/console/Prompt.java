package rollcall.operator.console;

import java.util.function.Consumer;

/** A WTOR that waits for its reply. {@code onReply} runs on the thread of whoever answers. */
public record Prompt(int id, String job, String text, Consumer<String> onReply) {
    /** The id as the operator sees it. */
    public String replyId() {
        return "%02d".formatted(id);
    }
}
