package rollcall.smarts.tn3270;

import static java.util.Objects.requireNonNull;
import static rollcall.smarts.message.SystemMessages.RCL0304;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.DecoderException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import rollcall.api.Key;
import rollcall.api.Screen;
import rollcall.operator.message.Causes;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.svc.net.EventLoop;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.Logon;

/** One emulator: its negotiation, its logon screen and then its user's conversation. For the listener's event loop. */
final class Tn3270Connection extends SimpleChannelInboundHandler<ByteBuf>
        implements Telnet.Terminal, Conversation.Display {
    /** How long the logon screen waits for the answer to a query. */
    private static final Duration QUERY_LIMIT = Duration.ofMillis(500);

    /** Most turns end sooner, and so take one write. */
    private static final Duration PROGRESS_DELAY = Duration.ofMillis(150);

    private final Tn3270Server server;
    private final Channel channel;
    private final Telnet telnet;
    private final TelnetDecoder decoder;
    private final AtomicBoolean updateIsDue = new AtomicBoolean();
    private final LogonScreen logon;
    private boolean verifying;
    private CodePage codePage;
    private @Nullable TerminalType type;
    private @Nullable Screen shown;
    private @Nullable Conversation conversation;
    private String user = "";
    private boolean progressIsDue;
    private volatile boolean ended;

    Tn3270Connection(Tn3270Server server, Channel channel) {
        this.server = server;
        this.channel = channel;
        logon = new LogonScreen(server.security.isOn());
        codePage = server.settings.codePage().orElse(CodePage.STANDARD);
        telnet =
                new Telnet(bytes -> EventLoop.whenDone(channel.write(Unpooled.wrappedBuffer(bytes)), sent -> {}), this);
        decoder = new TelnetDecoder(telnet);
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        telnet.start();
        channel.flush();
        Duration patience = server.settings.listener().patience();
        server.loop.after(patience, () -> {
            if (type == null) {
                drop("it has not negotiated TN3270 within TCPTIMEOUT=" + patience.toSeconds());
            }
        });
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
        try {
            while (bytes.isReadable() && !ended) {
                decoder.accept(bytes.readUnsignedByte());
            }
        } catch (ProtocolException e) {
            drop(Causes.of(e));
        }
        flush();
    }

    private void flush() {
        channel.flush();
        if (!channel.isWritable()) {
            drop("it does not read its screens");
        }
    }

    @Override
    public void ready(TerminalType negotiated) {
        type = negotiated;
        if (negotiated.extended() && server.settings.codePage().isEmpty()) {
            telnet.send(DataStream.query());
            server.loop.after(QUERY_LIMIT, this::greet);
        } else {
            greet();
        }
    }

    private void greet() {
        if (shown == null) {
            show(logon.screen(), true);
        }
    }

    @Override
    public void record(byte[] bytes) {
        Screen screen = shown;
        if (Inbound.isQueryReply(bytes)) {
            codePage = server.settings
                    .codePage()
                    .or(() -> Inbound.codePageOf(bytes))
                    .orElse(codePage);
            greet();
        } else if (screen != null) {
            Inbound.read(bytes, screen, codePage)
                    .ifPresentOrElse(
                            conversation == null ? this::logOn : conversation::accept, () -> show(screen, true));
        }
    }

    private void logOn(Inbound.Keyed keyed) {
        if (keyed.key() == Key.PF3) {
            close();
            return;
        }
        try {
            Credentials credentials = LogonScreen.credentialsOf(keyed.key() == Key.ENTER ? keyed.changed() : Map.of());
            if (credentials.user().isEmpty()) {
                show(logon.screen(), true);
            } else if (!verifying) {
                verifying = true;
                server.loop.when(server.security.logOnLater(credentials, "TN3270"), this::admit);
            }
        } catch (NoticeException e) {
            showLogon(e.notice());
        }
    }

    private void admit(Logon result) {
        String id = result.identity().user();
        verifying = false;
        if (ended) {
            return;
        }
        if (!result.isAccepted() || !server.users.add(id)) {
            showLogon(
                    !result.isAccepted()
                            ? result.notice()
                            : RCL0304.with("Logon", id + " is logged on at another 3270"));
            return;
        }
        user = id;
        try {
            TerminalType known = requireNonNull(type);
            conversation = new Conversation(
                    server.terminals.logOn(known.name(), result.identity(), known.size(), session -> hasNews()),
                    server.commands,
                    this);
            conversation.update();
        } catch (NoticeException e) {
            loggedOff(e.notice());
        }
    }

    private void showLogon(Notice reason) {
        show(logon.screen(reason), true);
    }

    @Override
    public void attention() {
        if (conversation != null) {
            conversation.cancel();
        } else if (shown != null) {
            show(shown, true);
        }
    }

    @Override
    public void show(Screen screen, boolean unlock) {
        shown = screen;
        telnet.send(DataStream.write(screen, unlock, requireNonNull(type).extended(), codePage));
        flush();
    }

    @Override
    public void outputIsPending() {
        if (!progressIsDue) {
            progressIsDue = true;
            server.loop.after(PROGRESS_DELAY, () -> {
                progressIsDue = false;
                Optional.ofNullable(conversation).ifPresent(Conversation::showProgress);
            });
        }
    }

    @Override
    public void hasNews() {
        if (!ended && !updateIsDue.getAndSet(true)) {
            try {
                server.loop.run(() -> {
                    updateIsDue.set(false);
                    Optional.ofNullable(conversation).ifPresent(Conversation::update);
                });
            } catch (RejectedExecutionException e) {
                // The listener has just ended, and has logged this terminal off.
            }
        }
    }

    @Override
    public void loggedOff(Notice reason) {
        forgetUser();
        showLogon(reason);
    }

    private void forgetUser() {
        conversation = null;
        server.users.remove(user);
        user = "";
    }

    void drop(String reason) {
        if (!ended) {
            server.complaints.add(channel, reason);
            close();
        }
    }

    void close() {
        ended = true;
        Optional.ofNullable(conversation).ifPresent(Conversation::drop);
        forgetUser();
        server.connections.remove(this);
        EventLoop.close(channel);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        close();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (EventLoop.isReset(cause)) {
            close();
        } else {
            drop(cause instanceof DecoderException ? "its TLS handshake has failed" : Causes.of(cause));
        }
    }
}
