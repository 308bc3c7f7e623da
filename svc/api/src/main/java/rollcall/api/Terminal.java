package rollcall.api;

import java.util.Optional;

/** The user's terminal, line by line or, on a 3270, screen by screen. Attached work has none: what it writes goes to the console. */
public interface Terminal {
    /** The most characters in one write, and bytes in one input. */
    int MAX_LENGTH = 32_767;

    /** WRT: writes a line, or several if the text has line breaks. */
    void write(String text);

    /** WRT with a line length: breaks the text into lines of at most that many characters. */
    void write(String text, int lineLength);

    /** READ: the last input, at first the data behind the program's name. It never waits. */
    String read();

    /**
     * WRTC and READ: writes a prompt, waits for the answer and returns it.
     *
     * @throws CancelledException if the user has gone
     */
    String converse(String prompt);

    /**
     * Shows a formatted screen and waits for a key. On a terminal that {@linkplain TerminalInfo#hasScreen has none}, the program abends.
     *
     * @throws CancelledException if the user has gone
     */
    Reply converse(Screen screen);

    /** The last input, if it came from a formatted screen; then {@link #read()} is empty. It never waits. */
    Optional<Reply> reply();

    /** WRTD: writes a last line and ends the program. It does not return. */
    void finish(String text);

    /** GETCHR: describes this terminal. */
    TerminalInfo info();

    /** GETCHR for another terminal; empty if nobody has that TID. */
    Optional<TerminalInfo> info(int tid);
}
