package rollcall.testing.programs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Duration;
import java.util.HexFormat;
import rollcall.api.Attribute;
import rollcall.api.ConversationalProgram;
import rollcall.api.Reply;
import rollcall.api.Screen;
import rollcall.api.Session;
import rollcall.api.TerminalInfo;

/** Programs for a 3270. */
public final class ScreenPrograms {
    private ScreenPrograms() {}

    public static final class Lines implements ConversationalProgram {
        @Override
        public void run(Session session) {
            int count = Integer.parseInt(session.terminal().read());
            for (int line = 1; line <= count; line++) {
                session.terminal().write("line " + line + ".");
            }
        }
    }

    public static final class Form implements ConversationalProgram {
        @Override
        public void run(Session session) {
            TerminalInfo info = session.terminal().info();
            session.terminal().write("before the form");
            Reply reply = session.terminal()
                    .converse((info.hasScreen() ? new Screen(info.rows(), info.columns()) : new Screen())
                            .text(1, 1, "[é|!^]\u0011\u001D€", Attribute.RED, Attribute.REVERSE)
                            .input("kept", 2, 5, 6, "€uro")
                            .input("secret", 3, 5, 6, "", Attribute.HIDDEN)
                            .text(Math.max(info.rows(), 24), Math.max(info.columns(), 80) - 6, "corner")
                            .cursor("secret"));
            session.terminal()
                    .finish(reply.key() + " " + reply.field("kept").equals("€uro") + " "
                            + HexFormat.of().formatHex(reply.field("secret").getBytes(ISO_8859_1)) + " "
                            + reply.cursorRow() + "," + reply.cursorColumn());
        }
    }

    public static final class Slow implements ConversationalProgram {
        @Override
        public void run(Session session) {
            session.terminal().write("so far");
            session.rollout(Duration.ofHours(1));
        }
    }
}
