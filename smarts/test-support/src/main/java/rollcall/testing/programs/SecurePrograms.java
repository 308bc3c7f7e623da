package rollcall.testing.programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.HexFormat;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.api.ConversationalProgram;
import rollcall.api.Field;
import rollcall.api.Session;
import rollcall.api.View;

/** Programs that try what their user may do. */
public final class SecurePrograms {
    private SecurePrograms() {}

    public static String attempt(Adabas adabas, ControlBlock block) {
        adabas.call(block, AdabasBuffer.format("BA,3,U."), AdabasBuffer.record("100".getBytes(UTF_8)));
        return block.response() + "/" + block.subcode();
    }

    public static ControlBlock block(String command) {
        return new ControlBlock()
                .command(command)
                .database(1)
                .file(1)
                .isn(1)
                .option(1, command.equals("A1") ? 'H' : ' ');
    }

    /** Reads and updates account 1. */
    public static String attempt(Adabas adabas) {
        String result = "rsp " + attempt(adabas, block("L1")) + " " + attempt(adabas, block("A1"));
        adabas.call(block("BT").file(0));
        return result;
    }

    public static final class Try implements ConversationalProgram {
        @Override
        public void run(Session session) {
            session.terminal().write(attempt(session.adabas()));
        }
    }

    public static final class Stay implements ConversationalProgram {
        @Override
        public void run(Session session) {
            while (!session.terminal().converse(attempt(session.adabas())).equals("ABEND")) {
                session.terminal().write("again");
            }
            session.abend(1);
        }
    }

    /** Makes a call with the command code that it is given. */
    public static final class Issue implements ConversationalProgram {
        @Override
        public void run(Session session) {
            session.terminal()
                    .write("rsp "
                            + attempt(session.adabas(), block(session.terminal().read())));
            session.adabas().call(block("BT").file(0));
        }
    }

    /** Links to the program that it is given. */
    public static final class Relay implements ConversationalProgram {
        @Override
        public void run(Session session) {
            session.programs().link(session.terminal().read());
        }
    }

    /** Takes a subprogram and its area in hex, and gives back the area. */
    public static final class Nsf implements ConversationalProgram {
        @Override
        public void run(Session session) {
            for (String line = session.terminal().read(); ; ) {
                byte[] area = HexFormat.of().parseHex(line.substring(line.indexOf(' ') + 1));
                session.programs().callSecurity(line.substring(0, line.indexOf(' ')), area);
                line = session.terminal().converse(HexFormat.of().formatHex(area));
            }
        }
    }

    /** Reads the first name of file 5 into its storage, tells its terminal and the operator, and asks or fails if its input says so. */
    public static final class Tell implements ConversationalProgram {
        @Override
        public void run(Session session) {
            String wish = session.terminal().read();
            Field.Single<String> field = Field.text("NM", 8);
            String name =
                    session.database(1).read(View.of(5, field), 1).orElseThrow().get(field);
            session.storage().working(16).putText(0, 16, name);
            session.terminal().write(name);
            session.operator().wto(name);
            if (wish.equals("FAIL")) {
                throw new IllegalStateException(name);
            } else if (wish.equals("ASK")) {
                session.operator().wtor(name, Duration.ofMinutes(5));
            }
        }
    }

    /** Waits for an operator who never answers. */
    public static final class Linger implements ConversationalProgram {
        @Override
        public void run(Session session) {
            session.operator().wtor("lingering", Duration.ofMinutes(5));
        }
    }

    /** Hands its input to ADRAPI. */
    public static final class Adr implements ConversationalProgram {
        @Override
        public void run(Session session) {
            session.terminal()
                    .write(session.programs().callArchiving(session.terminal().read()));
        }
    }
}
