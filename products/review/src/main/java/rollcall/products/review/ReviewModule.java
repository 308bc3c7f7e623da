package rollcall.products.review;

import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import rollcall.svc.server.Server;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.ServerModule;
import rollcall.svc.server.SystemDirectory;

/** {@code SERVER=(name,REVIEW[,DBID=n|HUB=n]...)}: Review for one database, or as a hub. */
public final class ReviewModule implements ServerModule {
    static final String NAME = "REVIEW";

    @Override
    public String name() {
        return NAME;
    }

    /** Where the server with this job name keeps its files. */
    static Path homeOf(SystemDirectory directory, String job) {
        return directory.root().resolve("review").resolve(job);
    }

    @Override
    public Server start(ServerContext context) throws IOException {
        ReviewSettings settings = ReviewSettings.of(context.parameters());
        Path home = context.directory()
                .disk()
                .createDirectories(homeOf(context.directory(), context.log().name()));
        Consumer<String> warnings = warning -> context.log().wto(RCL0005.with(warning));
        Definitions definitions = new Definitions(
                context.directory().disk(),
                home,
                ReviewCards.fields(context.clock().getZone(), ReviewCards.userFieldsOf(context.directory()), warnings));
        List<Path> autostart = definitions.autostartFiles();
        ReviewServer server = new ReviewServer(context, settings, home, definitions);
        server.autostart(autostart, warnings);
        return server;
    }
}
