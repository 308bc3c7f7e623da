package rollcall.products.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static rollcall.products.archive.ArchiveMessages.RCL1002;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import rollcall.operator.access.FileId;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;
import rollcall.svc.program.Subprogram;
import rollcall.svc.program.SystemSession;
import rollcall.svc.security.Security;
import rollcall.svc.server.ServerHandle;

/** The subprogram through which programs use Data Archiving. It answers {@code 0000} and any result, or {@code 0008} and the cause. */
record Adrapi(ServerHandle<Archiver> daemon, Security security, MessageSink console) implements Subprogram {
    @Override
    public void call(SystemSession session, byte[] area) {
        if (area.length == 0) {
            throw new BadValueException("ADRAPI takes an area of 4096 bytes");
        }
        String answer = answer(session, new String(area, UTF_8).replaceFirst("(?s)\0.*", ""));
        System.arraycopy((answer + " ".repeat(area.length)).getBytes(UTF_8), 0, area, 0, area.length);
    }

    @Override
    public List<String> call(SystemSession session, Map<String, String> parameters) {
        if (!parameters.keySet().equals(Set.of("REQUEST"))) {
            throw new BadValueException("ADRAPI takes the one parameter REQUEST");
        }
        return List.of(answer(session, parameters.getOrDefault("REQUEST", "")));
    }

    private String answer(SystemSession session, String request) {
        try {
            if (!daemon.isUp()) {
                throw new NoticeException(RCL1002.with("no daemon is running with PRODUCT=ADR"));
            }
            daemon.admit(security, session.user());
        } catch (NoticeException e) {
            return "0008 " + e.notice().text();
        }
        return session.await(daemon.ask(archiver ->
                        answerOnDaemon(archiver, request, files -> security.admitValues(session.user(), files)))
                .exceptionally(failure -> "0008 "
                        + Objects.requireNonNullElse(failure.getCause(), failure)
                                .getMessage()));
    }

    private String answerOnDaemon(Archiver archiver, String request, Consumer<Set<FileId>> admit) {
        try {
            return ("0000 " + carryOut(archiver, CommandText.of(CommandText.upperCased(request)), admit, console))
                    .strip();
        } catch (BadValueException | InputException | IOException e) {
            return "0008 " + (e instanceof IOException ? Causes.of(e) : e.getMessage());
        }
    }

    private static String carryOut(
            Archiver archiver, CommandText request, Consumer<Set<FileId>> admit, MessageSink console)
            throws IOException {
        CommandText operands = CommandText.of(request.rest());
        switch (request.verb()) {
            case "ADD" -> archiver.addToList(archiver.plans.action(operands.verb()), operands.rest(), admit);
            case "CLEAR" -> archiver.clearList(archiver.plans.action(request.rest()));
            case "RUN" -> {
                return Integer.toString(archiver.run(archiver.plans.action(request.rest()), admit, console)
                        .number());
            }
            case "RECALL" -> {
                return Integer.toString(ArchiveVerbs.recall(archiver, request.operands(), admit, console)
                        .number());
            }
            case "STATUS" -> {
                Activity activity = archiver.activities.get(
                        new Value.Word(request.rest()).number(1, Integer.MAX_VALUE, "the activity"));
                return activity.status() + " " + Activities.countsOf(activity) + " " + activity.note();
            }
            default -> throw new BadValueException("a request is ADD, CLEAR, RUN, RECALL or STATUS");
        }
        return "";
    }
}
