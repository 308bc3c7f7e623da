package rollcall.nucleus.server;

import static rollcall.nucleus.server.NucleusMessages.ADAN01;
import static rollcall.nucleus.server.NucleusMessages.ADAN02;
import static rollcall.nucleus.server.NucleusMessages.ADAN03;
import static rollcall.nucleus.server.NucleusMessages.RCL0208;
import static rollcall.nucleus.store.StoreMessages.RCL0203;
import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.io.IOException;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.Value;
import rollcall.operator.message.NoticeException;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.server.Server;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerModule;

/** {@code SERVER=(name,ADANUC[,member])}: a nucleus configured by a member of parmlib, by default {@code ADARUN}. */
public final class NucleusModule implements ServerModule {
    @Override
    public String name() {
        return "ADANUC";
    }

    @Override
    public Server start(ServerContext context) throws IOException {
        Value member = new Value.Sublist(context.parameters())
                .positions(1, "SERVER=(name,ADANUC,member)")
                .get(0);
        Deck deck = context.directory().member(member.isOmitted() ? "ADARUN" : member.name("the member"));
        Adarun adarun = new Adarun(deck, warning -> context.log().wto(RCL0005.with(warning)));
        int id = adarun.databaseId();
        Voice voice = new Voice(id, context.clock());
        context.log().wto(voice.say(ADAN03));
        CommandQueue queue = context.router()
                .register(
                        id,
                        adarun.svc(),
                        context.log().name(),
                        adarun.commandQueue(),
                        context.task().doorbell());
        try {
            DurableStore database = DurableStore.open(
                            context.directory().database(id), adarun.logPolicy(), context.clock())
                    .orElseThrow(() -> new NoticeException(RCL0203.with(id)));
            database.recovery()
                    .ifPresent(done -> context.log()
                            .wto(voice.say(RCL0208, done.recordsReplayed(), done.transactionsBackedOut())));
            Nucleus nucleus = new Nucleus(context, adarun, voice, database, queue);
            context.log().wto(voice.say(ADAN01));
            context.log()
                    .wto(voice.say(ADAN02, "%08d".formatted(database.totals().log())));
            return nucleus;
        } catch (IOException | RuntimeException e) {
            queue.close();
            throw e;
        }
    }
}
