package rollcall.products.sysplex;

import static rollcall.products.sysplex.SysplexMessages.RCL0613;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import rollcall.operator.command.Response;
import rollcall.operator.message.Notice;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;
import rollcall.svc.server.ServerContext;

/** Operator commands on their way to other members, and those that have come from there. For the daemon's task. */
final class RoutedCommands {
    /** The lines of a response, whether the command was rejected, and whether no log may get them. */
    record Answer(List<String> lines, boolean rejected, boolean confidential) {
        Answer(List<String> lines, boolean rejected) {
            this(lines, rejected, false);
        }
    }

    private record Open(Member member, CompletableFuture<Answer> answer) {}

    private record Served(Member member, long epoch, long number, Response response) {}

    private final ServerContext context;
    private final Map<Long, Open> open = new HashMap<>();
    private final Set<Served> running = new HashSet<>();
    private final Queue<Served> finished = new ConcurrentLinkedQueue<>();
    private long lastNumber;

    RoutedCommands(ServerContext context) {
        this.context = context;
    }

    CompletableFuture<Answer> send(Member member, String issuer, Optional<String> user, String command) {
        long number = ++lastNumber;
        CompletableFuture<Answer> answer = new CompletableFuture<>();
        open.put(number, new Open(member, answer));
        member.send(
                Member.Kind.COMMAND,
                body -> body.putLong(number)
                        .putText(issuer)
                        .putText(user.orElse(""))
                        .putText(command));
        return answer;
    }

    void takeCommand(Member member, ByteBuffer in) {
        long number = in.getLong();
        String issuer = Decoder.text(in);
        Optional<String> user = Optional.of(Decoder.text(in)).filter(name -> !name.isEmpty());
        String command = Decoder.text(in);
        if (context.security().isOn() && !member.secure) {
            answer(
                    member,
                    number,
                    new Answer(
                            RCL0613.with(member.name
                                            + " has no security, so its word for an issuer does not count here")
                                    .lines(),
                            true));
            return;
        }
        Served served = new Served(
                member,
                member.epoch,
                number,
                context.commands().issue(issuer, user.map(context.security()::identityOf), command));
        running.add(served);
        served.response.whenComplete(() -> {
            finished.add(served);
            context.task().doorbell().ring();
        });
    }

    private static void answer(Member member, long number, Answer answer) {
        member.send(
                Member.Kind.LINES,
                body -> body.putLong(number)
                        .putAll(answer.lines, Encoder::putText)
                        .putFlag(answer.rejected)
                        .putFlag(answer.confidential));
    }

    int doWork() {
        int work = 0;
        for (Served served = finished.poll(); served != null; served = finished.poll(), work++) {
            answer(served, List.of());
        }
        return work;
    }

    private void answer(Served served, List<String> more) {
        if (running.remove(served) && served.epoch == served.member.epoch) {
            answer(
                    served.member,
                    served.number,
                    new Answer(
                            Stream.concat(served.response.takeLines().stream(), more.stream())
                                    .toList(),
                            served.response.isRejected(),
                            served.response.isConfidential()));
        }
    }

    /** A command that ends the daemon outlasts it, so its issuer gets the lines so far. Returns whether any was open. */
    boolean answerAll(Notice farewell) {
        boolean any = !running.isEmpty();
        doWork();
        List.copyOf(running)
                .forEach(served -> answer(
                        served,
                        farewell.detail("the rest of the response is on its own console")
                                .lines()));
        return any;
    }

    void takeLines(ByteBuffer in) {
        Optional.ofNullable(open.remove(in.getLong()))
                .ifPresent(request -> request.answer.complete(
                        new Answer(Decoder.all(in, Decoder::text), in.get() != 0, in.hasRemaining() && in.get() != 0)));
    }

    void forget(Member member) {
        List<Open> lost = open.values().stream()
                .filter(request -> request.member == member)
                .toList();
        open.values().removeAll(lost);
        lost.forEach(request -> request.answer.complete(new Answer(
                RCL0613.with(member.name + " has left before it answered; the command may have been carried out")
                        .lines(),
                true)));
    }
}
