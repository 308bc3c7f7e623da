package rollcall.products.archive;

import static rollcall.products.archive.ArchiveMessages.RCL1002;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;
import rollcall.svc.router.Router;
import rollcall.svc.security.Level;
import rollcall.svc.security.Security;
import rollcall.svc.server.ServerTask;

/** The way from other threads to Data Archiving, and the API of programs. Thread-safe. */
public final class ArchiveCounter {
    private record Open(ServerTask task, ArchiveDesk desk) {}

    private volatile @Nullable Open open;

    private ArchiveCounter() {}

    public static ArchiveCounter of(Router router) {
        return router.anchor(ArchiveCounter.class, ArchiveCounter::new);
    }

    public boolean isOpen() {
        return open != null;
    }

    /** That of the daemon; empty if it is down. */
    public String job() {
        return Optional.ofNullable(open).map(now -> now.task.log().name()).orElse("");
    }

    void open(ServerTask task, ArchiveDesk desk) {
        open = new Open(task, desk);
    }

    void close() {
        open = null;
    }

    /**
     * The request runs on the daemon's task.
     *
     * @throws NoticeException if the service is down, or the user may not modify its daemon
     */
    public <T> CompletableFuture<T> ask(Security security, String user, Function<ArchiveDesk, T> request) {
        Open now = open;
        if (now == null) {
            throw new NoticeException(RCL1002.with("no daemon is running with PRODUCT=ADR"));
        }
        security.require(user, "OPERCMDS", "MVS.MODIFY." + now.task.log().name(), Level.UPDATE);
        return now.task.ask(() -> request.apply(now.desk));
    }

    /** ADRAPI. Gives {@code 0000} and any result, or {@code 0008} and the cause. */
    public CompletableFuture<String> call(Security security, String user, String request, MessageSink console) {
        try {
            return ask(security, user, desk -> {
                        try {
                            return ("0000 " + carryOut(desk, CommandText.of(CommandText.upperCased(request)), console))
                                    .strip();
                        } catch (BadValueException | InputException | IOException e) {
                            return "0008 " + (e instanceof IOException ? Causes.of(e) : e.getMessage());
                        }
                    })
                    .exceptionally(failure -> "0008 "
                            + Objects.requireNonNullElse(failure.getCause(), failure)
                                    .getMessage());
        } catch (NoticeException e) {
            return CompletableFuture.completedFuture("0008 " + e.notice().text());
        }
    }

    private static String carryOut(ArchiveDesk desk, CommandText request, MessageSink console) throws IOException {
        CommandText operands = CommandText.of(request.rest());
        switch (request.verb()) {
            case "ADD" -> desk.addToList(desk.plans.action(operands.verb()), operands.rest());
            case "CLEAR" -> Files.deleteIfExists(desk.listOf(desk.plans.action(request.rest())));
            case "RUN" -> {
                return Integer.toString(
                        desk.run(desk.plans.action(request.rest()), console).number());
            }
            case "RECALL" -> {
                return Integer.toString(
                        ArchiveVerbs.recall(desk, request.operands(), console).number());
            }
            case "STATUS" -> {
                Activity activity = desk.activities.get(
                        new Value.Word(request.rest()).number(1, Integer.MAX_VALUE, "the activity"));
                return activity.status() + " " + Activities.countsOf(activity) + " " + activity.note();
            }
            default -> throw new BadValueException("a request is ADD, CLEAR, RUN, RECALL or STATUS");
        }
        return "";
    }
}
