package rollcall.smarts.tn3270;

import java.net.ProtocolException;
import java.nio.file.Path;
import rollcall.api.Screen;
import rollcall.fuzz.DeckDriver;
import rollcall.operator.message.NoticeException;
import rollcall.svc.security.Logon;

/** Takes what an emulator sends through the negotiation, and then as replies to the logon screen, which is sent again. */
public final class StreamDriver implements Telnet.Terminal {
    private final Telnet telnet = new Telnet(bytes -> {}, this);
    private final LogonScreen logon = new LogonScreen(true);
    private CodePage codePage = CodePage.STANDARD;
    private TerminalType type;

    private StreamDriver() {}

    public static boolean accepts(byte[] input) {
        StreamDriver terminal = new StreamDriver();
        TelnetDecoder decoder = new TelnetDecoder(terminal.telnet);
        terminal.telnet.start();
        try {
            for (byte next : input) {
                decoder.accept(next & 0xFF);
            }
            return terminal.type != null;
        } catch (ProtocolException refusal) {
            return false;
        }
    }

    public static DeckDriver settings(Path root) {
        return input -> Tn3270Settings.read(DeckDriver.deckOf(input), root, DeckDriver::ignore);
    }

    @Override
    public void ready(TerminalType negotiated) {
        type = negotiated;
        show(logon.screen());
    }

    @Override
    public void record(byte[] bytes) {
        if (Inbound.isQueryReply(bytes)) {
            codePage = Inbound.codePageOf(bytes).orElse(codePage);
        } else {
            Inbound.read(bytes, logon.screen(), codePage).ifPresent(this::answer);
        }
    }

    private void answer(Inbound.Keyed keyed) {
        logon.screen().reply(keyed.key(), keyed.changed(), keyed.cursor());
        try {
            show(logon.screen(Logon.of(
                            Logon.Result.REFUSED,
                            LogonScreen.credentialsOf(keyed.changed()).user())
                    .notice()));
        } catch (NoticeException refusal) {
            show(logon.screen(refusal.notice()));
        }
    }

    @Override
    public void attention() {
        show(logon.screen());
    }

    private void show(Screen screen) {
        telnet.send(DataStream.write(screen, true, type.extended(), codePage));
    }
}
