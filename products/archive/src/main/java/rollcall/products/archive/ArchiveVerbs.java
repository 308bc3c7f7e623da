package rollcall.products.archive;

import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.products.archive.ArchiveMessages.RCL1001;
import static rollcall.products.archive.ArchiveMessages.RCL1002;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.access.FileId;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Table;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.svc.router.Router;
import rollcall.svc.server.ServerContext;

/** The operator's commands for Data Archiving, behind ADR. */
final class ArchiveVerbs implements Verbs.Refusals {
    private interface Action {
        void run(List<Value> operands, Response response) throws IOException;
    }

    final Verbs verbs = new Verbs(this);

    private final Archiver archiver;
    private final ServerContext context;

    ArchiveVerbs(Archiver archiver, ServerContext context) {
        this.archiver = archiver;
        this.context = context;
        addForPlans();
        addForActivities();
        addForVaults();
    }

    /** @param count how many operands the action gets, filled up; 0 for as many as there are */
    private void add(String syntax, int count, String purpose, Action action) {
        verbs.add(syntax, purpose, (command, response) -> {
            try {
                action.run(count == 0 ? command.operands() : command.operands(count, syntax), response);
            } catch (IOException | InputException e) {
                throw new BadValueException(
                        e instanceof InputException ? String.valueOf(e.getMessage()) : Causes.of(e));
            }
        });
    }

    private static void show(List<String> lines, Response response) {
        lines.forEach(line -> response.wto(RCL1001.with(line)));
    }

    private void addForPlans() {
        add(
                "DEFINE,member",
                1,
                "Put the vaults and plans of a member of parmlib into the repository",
                (operands, response) -> {
                    PlanDeck added = archiver.plans.define(
                            context.directory().member(operands.get(0).name("the member")));
                    show(
                            added.blocks.stream()
                                    .map(block -> block.key() + " is defined")
                                    .toList(),
                            response);
                    response.later(
                            archiver.tryOut(added.actions.values()),
                            doubts -> doubts.forEach(doubt -> response.wto(RCL0005.with(doubt))));
                });
        add("DELETE,PLAN=name|VAULT=name", 1, "Take one out; its archives stay", (operands, response) -> {
            archiver.plans.delete(operands.get(0).toString().replace('=', ' '));
            show(List.of(operands.get(0) + " is deleted"), response);
        });
        verbs.addDisplay("PLANS", "List the actions", RCL1001, archiver::listActions);
        verbs.addDisplay("VAULTS", "List the vaults", RCL1001, () -> {
            Table table = new Table("VAULT", "RESETTABLE", "PATH", "DESCRIPTION");
            archiver.plans
                    .vaults()
                    .forEach(vault -> table.add(
                            vault.name(), vault.resettable() ? "YES" : "NO", vault.path(), vault.description()));
            return table;
        });
    }

    private void addForActivities() {
        add(
                "RUN,plan/action",
                2,
                "Submit an activity",
                (operands, response) -> archiver.run(
                        archiver.plans.action(operands.get(0).text()
                                + (operands.get(1).isOmitted()
                                        ? ""
                                        : "/" + operands.get(1).text())),
                        response::admitValues,
                        response));
        add(
                "ACTIVITIES[,PENDING|CURRENT|COMPLETED]",
                1,
                "List activities, with their progress",
                (operands, response) -> {
                    if (!operands.get(0).text().matches("PENDING|CURRENT|COMPLETED|")) {
                        throw new BadValueException("it takes PENDING, CURRENT or COMPLETED");
                    }
                    response.table(
                            RCL1001, archiver.listActivities(operands.get(0).text()));
                });
        Map.<String, IntConsumer>of("CANCEL", archiver.activities::cancel, "RESUME", archiver.activities::resume)
                .forEach((verb, action) -> add(
                        verb + ",number",
                        1,
                        verb.equals("CANCEL")
                                ? "End an activity, which keeps what it has done"
                                : "Have one that has failed go on",
                        (operands, response) -> {
                            action.accept(operands.get(0)
                                    .number(1, Integer.MAX_VALUE, () -> "it needs the number of an activity"));
                            show(List.of(verb + " is accepted"), response);
                        }));
        add(
                "RECALL,vault,run[,archive=(dbid,file)]...[,TAG=tag]",
                0,
                "Bring archived records back",
                (operands, response) -> recall(archiver, operands, response::admitValues, response));
    }

    static Activity recall(Archiver archiver, List<Value> operands, Consumer<Set<FileId>> admit, MessageSink answer)
            throws IOException {
        if (operands.size() < 2) {
            throw new BadValueException("it needs a vault, and the number of the activity that has archived");
        }
        SortedMap<String, FileAddress> targets = new TreeMap<>();
        String tag = "";
        for (Value operand : operands.subList(2, operands.size())) {
            if (!(operand instanceof Value.Assignment given)) {
                throw new BadValueException(operand + " is neither archive=(dbid,file) nor TAG=");
            } else if (given.keyword().equals("TAG")) {
                tag = tagOf(given.value());
            } else {
                List<Value> address = given.value().positions(2, "archive=(dbid,file)");
                targets.put(
                        given.keyword(),
                        new FileAddress(
                                address.get(0).number(1, Router.MAX_ID, "the database"),
                                address.get(1).number(1, FileNumbers.MAX, "the file")));
            }
        }
        return archiver.recall(
                archiver.plans.vault(operands.get(0).text()), operands.get(1).text(), targets, tag, admit, answer);
    }

    private static String tagOf(Value value) {
        if (value.text().isEmpty()) {
            throw new BadValueException("it needs a tag, such as DERBY or CITY=DERBY");
        }
        return value instanceof Value.Assignment named
                ? named.keyword() + "=" + named.value().text()
                : value.text();
    }

    private void addInVault(
            String syntax, int count, String purpose, BiFunction<Vault, List<Value>, Callable<List<String>>> work) {
        add(
                syntax,
                count,
                purpose,
                (operands, response) -> response.later(
                        archiver.inVault(
                                work.apply(archiver.plans.vault(operands.get(0).text()), operands)),
                        lines -> show(lines, response)));
    }

    private void addForVaults() {
        addInVault(
                "BROWSE,vault",
                1,
                "List its archives",
                (vault, operands) -> () ->
                        VaultViews.browse(vault, context.clock().getZone()).lines());
        add("SEARCH,vault,[field=]value", 2, "Find archived records by a tag", (operands, response) -> {
            Vault vault = archiver.plans.vault(operands.get(0).text());
            response.later(
                    archiver.inVault(() -> VaultViews.search(vault, tagOf(operands.get(1)), response::admitValues)),
                    found -> response.showValues(
                            found.files(),
                            found.lines().stream().map(RCL1001::with).toList()));
        });
        addInVault(
                "VALIDATE,vault[,run]",
                2,
                "Read archives, and check every checksum",
                (vault, operands) -> () -> VaultViews.validate(
                        operands.get(1).isOmitted()
                                ? vault.runs()
                                : List.of(vault.run(operands.get(1).text()))));
        addInVault(
                "EXPIRE,vault",
                1,
                "Delete the archives whose day has come",
                (vault, operands) -> () -> List.of(vault.erase(
                                context.directory().disk(),
                                run -> run.expires()
                                        .filter(day -> !day.isAfter(LocalDate.now(context.clock())))
                                        .isPresent())
                        + " run(s) deleted"));
        verbs.addSpelledOut("RESET,vault", "Delete all archives of a vault that is RESETTABLE", (command, response) -> {
            Vault vault = archiver.plans.vault(command.rest());
            if (!vault.resettable()) {
                throw new BadValueException("vault " + vault.name() + " is not RESETTABLE");
            }
            response.later(
                    archiver.inVault(() -> vault.erase(context.directory().disk(), any -> true)),
                    count -> show(List.of(count + " run(s) deleted"), response));
        });
    }

    @Override
    public Notice unknownVerb(String verb) {
        return RCL1002.with("ADR has no command " + verb);
    }

    @Override
    public Notice badOperand(CommandText command) {
        return RCL1002.with(command.loggable());
    }
}
