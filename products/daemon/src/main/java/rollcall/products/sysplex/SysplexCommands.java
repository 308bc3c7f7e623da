package rollcall.products.sysplex;

import static java.util.stream.Collectors.joining;
import static rollcall.products.sysplex.SysplexMessages.IEE421I;
import static rollcall.products.sysplex.SysplexMessages.IXC334I;
import static rollcall.products.sysplex.SysplexMessages.RCL0613;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Names;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.display.Table;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.svc.router.Router;
import rollcall.svc.server.Endpoints;
import rollcall.svc.server.ServerHandle;

/** {@code D XCF} and {@code RO}. A system that is alone is a sysplex of one. Thread-safe. */
final class SysplexCommands {
    private static final String ALL = "*ALL";

    private final ServerHandle<Sysplex> joined;

    SysplexCommands(ServerHandle<Sysplex> joined) {
        this.joined = joined;
    }

    /** @param alone the name of a system that is in no sysplex */
    void addTo(CommandRouter commands, Router router, String alone, Supplier<LocalDateTime> clock) {
        commands.addDisplay("XCF", (command, response) -> {
            Sysplex now = joined.shared();
            Table table = new Table("SYSPLEX", "SYSTEM", "ADDRESS", "STATUS", "IDS");
            table.add(
                    now == null ? "LOCAL" : now.settings.name(),
                    now == null ? alone : now.settings.member(),
                    now == null ? "" : Endpoints.text(now.settings.address()),
                    "THIS SYSTEM",
                    idsOf(router.ownTargets()));
            response.later(
                    now == null
                            ? CompletableFuture.completedFuture(table)
                            : joined.ask(sysplex -> {
                                sysplex.members().stream()
                                        .sorted(Comparator.comparing(member -> member.name))
                                        .forEach(member -> table.add(
                                                now.settings.name(),
                                                member.name,
                                                member.endpoint,
                                                "ACTIVE",
                                                idsOf(member.targets)));
                                return table;
                            }),
                    whole -> response.wto(IXC334I.with(DateTimeFormatter.ofPattern("HH.mm.ss", Locale.ROOT)
                                    .format(clock.get()))
                            .details(whole.lines().stream()
                                    .map(line -> " " + line)
                                    .toList())));
        });
        commands.add(
                "RO",
                "ROUTE",
                "member|*ALL,command",
                "Enter a command in other members of the sysplex",
                (command, response) -> route(commands, alone, command, response));
    }

    private static String idsOf(Map<Integer, String> targets) {
        return new TreeMap<>(targets)
                .entrySet().stream().map(Map.Entry::toString).collect(joining(" "));
    }

    private void route(CommandRouter commands, String alone, CommandText typed, Response response) {
        String[] parts = typed.rest().split(",", 2);
        if (parts.length < 2
                || parts[1].isBlank()
                || CommandText.of(parts[1]).verb().matches("RO|ROUTE")) {
            throw new BadValueException("the form is RO member,command or RO *ALL,command, and that command is no RO");
        }
        String target = parts[0].strip();
        String command = parts[1].strip();
        commands.admit(
                response, "ROUTE", "CMD." + (target.equals(ALL) ? "ALLSYSTEMS" : Names.checked(target, "a member")));
        AtomicBoolean confidential = new AtomicBoolean();
        Sysplex now = joined.shared();
        String self = now == null ? alone : now.settings.member();
        CompletableFuture<List<CompletableFuture<List<String>>>> sent = now == null
                ? CompletableFuture.completedFuture(List.of())
                : joined.ask(sysplex -> sysplex.members().stream()
                        .filter(member -> target.equals(ALL) || target.equals(member.name))
                        .sorted(Comparator.comparing(member -> member.name))
                        .map(member -> titled(
                                member.name,
                                sysplex.commands.send(member, self, response.user(), command),
                                response,
                                confidential))
                        .toList());
        // The others come first, since the command may end this member's daemon.
        response.later(
                sent.thenCompose(SysplexCommands::whenAll).thenComposeAsync(others -> {
                    List<CompletableFuture<List<String>>> all = new ArrayList<>(others);
                    if (target.equals(ALL) || target.equals(self)) {
                        Response own = commands.issue(response.issuer(), response.identity(), command);
                        CompletableFuture<RoutedCommands.Answer> answer = new CompletableFuture<>();
                        own.whenComplete(() -> answer.complete(
                                new RoutedCommands.Answer(own.takeLines(), own.isRejected(), own.isConfidential())));
                        all.add(0, titled(self, answer, response, confidential));
                    } else if (all.isEmpty()) {
                        throw new NoticeException(
                                RCL0613.with("the sysplex has no member " + target + "; D XCF lists them"));
                    }
                    return whenAll(all)
                            .thenApply(done -> done.stream()
                                    .flatMap(lines -> lines.join().stream())
                                    .toList());
                }),
                lines -> {
                    Notice all = IEE421I.with(CommandText.loggable(target + "," + command))
                            .details(lines);
                    if (confidential.get()) {
                        response.confide(all);
                    } else {
                        response.wto(all);
                    }
                });
    }

    private static <T> CompletableFuture<List<CompletableFuture<T>>> whenAll(List<CompletableFuture<T>> all) {
        return CompletableFuture.allOf(all.toArray(CompletableFuture<?>[]::new)).thenApply(done -> all);
    }

    private static CompletableFuture<List<String>> titled(
            String member,
            CompletableFuture<RoutedCommands.Answer> answer,
            Response response,
            AtomicBoolean confidential) {
        return answer.thenApply(given -> {
            confidential.compareAndSet(false, given.confidential());
            if (given.rejected()) {
                response.markRejected();
            }
            return Stream.concat(
                            Stream.of("%-8s RESPONSES %s".formatted(member, "-".repeat(40))), given.lines().stream())
                    .toList();
        });
    }
}
