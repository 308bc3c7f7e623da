package rollcall.nucleus.batch;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import rollcall.nucleus.fdt.AdacmpCards;
import rollcall.nucleus.fdt.FdtSource;
import rollcall.nucleus.session.Usage;
import rollcall.nucleus.store.Purpose;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.FileSummary;
import rollcall.nucleus.utility.Losses;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Parameter;
import rollcall.operator.display.Table;
import rollcall.operator.remote.RemoteConsole;
import rollcall.svc.batch.Step;

/** Changes files, and enters operator commands. */
public final class Adadbs extends Utility {
    private static final int LOSSES_SHOWN = 1000;

    private Purpose purpose = Purpose.UTILITY;

    public Adadbs() {
        super(
                false,
                "NEWFIELD",
                "DELETE",
                "REFRESH",
                "RELEASE",
                "RENAME",
                "MODFCB",
                "UNCOUPLE",
                "OPERCOM",
                "SALVAGE",
                "COMPACT");
    }

    @Override
    public Usage usage() {
        return new Usage(
                "Add fields, release descriptors, rename, empty or delete a file; salvage or compact a database; enter nucleus commands.",
                "NEWFIELD FILE=11 FNDEF=01,ZZ,8,A,NU",
                "",
                "",
                true);
    }

    @Override
    boolean repeats() {
        return true;
    }

    @Override
    Purpose purpose() {
        return purpose;
    }

    @Override
    Action plan(UtilityCards cards, Step step) {
        if (cards.function().equals("OPERCOM")) {
            List<Parameter> commands = needed(cards, cards.rest(), "a command, such as DSTAT");
            return database -> enter(
                    commands,
                    step,
                    database.port().nucleus().orElseThrow(() -> cards.error("OPERCOM needs an active nucleus")));
        }
        if (cards.function().equals("SALVAGE")) {
            purpose = Purpose.SALVAGE;
            Function<IntPredicate, List<Integer>> named = cards.files();
            return database -> salvage(step, database.port(), named);
        }
        if (cards.function().equals("COMPACT")) {
            return database -> {
                UtilityPort.Compaction sizes = database.port().compact();
                step.print(
                        "The store had " + (sizes.before() >> 10) + " KiB, and has " + (sizes.after() >> 10) + " KiB");
                return 0;
            };
        }
        if (cards.function().equals("UNCOUPLE")) {
            return Couplings.uncouple(cards, step);
        }
        int file = cards.file();
        return switch (cards.function()) {
            case "NEWFIELD" -> {
                AdacmpCards added = cards.definitions();
                yield redefinition(
                        step,
                        file,
                        needed(cards, added.fdtSource().cards(), "an FNDEF").size() + " definition(s) added",
                        source -> source.add(added));
            }
            case "RELEASE" -> {
                List<Parameter> names = needed(cards, cards.all("DESCRIPTOR"), "DESCRIPTOR");
                yield redefinition(
                        step,
                        file,
                        names.size() + " descriptor(s) released",
                        source -> names.forEach(name ->
                                source.release(name.where(), name.value().text())));
            }
            case "MODFCB" -> {
                List<Parameter> names = needed(cards, cards.all("AUDITID"), "AUDITID");
                yield redefinition(step, file, "audit name set", source -> names.forEach(source::auditAs));
            }
            case "RENAME" -> {
                List<Parameter> names = needed(cards, cards.all("NAME"), "NAME");
                yield redefinition(step, file, "renamed", source -> names.forEach(source::rename));
            }
            default ->
                database -> remove(step, database.port(), file, cards.function().equals("DELETE"));
        };
    }

    private static <T> List<T> needed(UtilityCards cards, List<T> given, String what) {
        if (given.isEmpty()) {
            throw cards.error(cards.function() + " needs " + what);
        }
        return given;
    }

    static Action redefinition(Step step, int file, String done, Consumer<FdtSource> change) {
        return database -> {
            UtilityPort port = database.port();
            long count = FileChanges.redefine(port, file, fdt -> {
                FdtSource source = new FdtSource(fdt);
                change.accept(source);
                return port.withHyperexits(source.parse(step::warn), step::warn);
            });
            step.print("File " + file + " with " + count + " record(s): " + done);
            return 0;
        };
    }

    private static int remove(Step step, UtilityPort port, int number, boolean layoutToo) throws IOException {
        FileSummary file = port.file(number);
        if (layoutToo) {
            FileChanges.delete(port, number);
        } else {
            FileChanges.define(port, number, file.fdt());
        }
        step.print("File " + number + " with " + file.records() + " record(s): " + (layoutToo ? "deleted" : "emptied"));
        return 0;
    }

    private static int salvage(Step step, UtilityPort port, Function<IntPredicate, List<Integer>> named)
            throws IOException {
        Table table = new Table("FILE", "KEPT", "LOST");
        boolean lost = port.hasLostLog();
        for (FileSummary file : named.apply(any -> true).isEmpty() ? port.files() : chosen(port, named)) {
            Losses losses = FileChanges.salvage(port, file.number());
            losses.lines().limit(LOSSES_SHOWN).forEach(line -> step.print("file " + file.number() + ": " + line));
            table.add(file.number(), port.file(file.number()).records(), losses.count());
            lost |= losses.count() > 0;
        }
        step.print(table);
        return lost ? WARNING : 0;
    }

    private static int enter(List<Parameter> commands, Step step, String job) throws IOException {
        boolean accepted = true;
        try (RemoteConsole console =
                RemoteConsole.connect(step.system().run()).orElseThrow(() -> new IOException("the system has ended"))) {
            step.guard().user().ifPresent(console::actAs);
            for (Parameter command : commands) {
                accepted &= console.issue(
                        "F " + job + "," + command.keyword()
                                + (command.value().isOmitted() ? "" : "=" + command.value()),
                        step::print);
            }
        }
        return accepted ? 0 : ERROR;
    }
}
