package rollcall.operator.console;

import java.util.Set;
import java.util.function.Consumer;
import rollcall.operator.access.FileId;

/** A WTOR that waits for its reply. {@code onReply} runs on the thread of whoever answers. */
public record Prompt(int id, String job, String text, Set<FileId> files, Consumer<String> onReply) {
    /** The id as the operator sees it. */
    public String replyId() {
        return "%02d".formatted(id);
    }
}
