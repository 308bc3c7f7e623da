package rollcall.products.trim;

import static rollcall.products.trim.TrimMessages.RCL0801;
import static rollcall.products.trim.TrimMessages.RCL0802;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.operator.access.FileId;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.NamedStatement;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.Notice;
import rollcall.products.report.DefinitionException;
import rollcall.products.report.ReportDeck;
import rollcall.products.report.ReportField;

/** What can be asked of TRIM in one nucleus: by an operator, a card of TRMPARM, or the monitor's screens. For the nucleus's task. */
final class TrimCommands implements Verbs.Refusals {
    private static final Map<String, String> TRACES =
            Map.of("TJOB", "JOBNAME", "TFNR", "FILE", "TUSR", "TPUSERID", "TCMD", "CMD");

    final Verbs verbs = new Verbs(this);

    private final Map<String, Function<NamedStatement, List<String>>> commands = new TreeMap<>();
    private final Optional<Monitor> monitor;
    private final Optional<Controls> controls;

    TrimCommands(Optional<Monitor> monitor, Optional<Controls> controls) {
        this.monitor = monitor;
        this.controls = controls;
        addDisplays();
        addSettings();
        addControls();
    }

    private Monitor monitor() {
        return monitor.orElseThrow(() -> new BadValueException("it needs ADARUN UEX4=" + TrimExit.MONITOR));
    }

    private Controls controls() {
        return controls.orElseThrow(() -> new BadValueException("it needs ADARUN UEX11=" + TrimExit.CONTROL));
    }

    private void add(String syntax, String purpose, Function<NamedStatement, List<String>> action) {
        commands.put(syntax.split("[^A-Z]", 2)[0], action);
        verbs.add(syntax, purpose, (command, response) -> {
            List<String> lines = run(command);
            response.showValues(
                    filesOf(command.verb()), lines.stream().map(RCL0801::with).toList());
        });
    }

    /** The files of whose values the answer to a command tells something. */
    Set<FileId> filesOf(String verb) {
        return verb.equals("TRACE") ? monitor().tracedFiles() : Set.of();
    }

    /** @throws BadValueException if it is wrong */
    List<String> run(CommandText command) {
        Location where = Location.of("the command");
        try {
            return run(new NamedStatement(
                    where,
                    command.verb(),
                    NamedStatement.split(command.rest(), ',').stream()
                            .map(String::strip)
                            .filter(text -> !text.isEmpty())
                            .map(text -> new Card(where, text))
                            .toList()));
        } catch (DefinitionException e) {
            throw new BadValueException(e.reason());
        }
    }

    private List<String> run(NamedStatement statement) {
        return Optional.ofNullable(commands.get(statement.name()))
                .orElseThrow(() -> new BadValueException("there is no card " + statement.name() + "; the nearest is "
                        + Abbreviations.nearest(statement.name(), commands.keySet())))
                .apply(statement);
    }

    /** @throws InputException for the first card that is wrong */
    void read(Deck deck, Consumer<String> warnings) {
        for (NamedStatement statement : CardReader.named(deck, warnings)) {
            try {
                run(statement);
                if (statement.operands().isEmpty() || statement.name().equals("MSNP")) {
                    warnings.accept(
                            statement.where() + ": " + statement.name() + " sets nothing, and has no effect here");
                }
            } catch (BadValueException e) {
                throw new InputException(statement.where(), e.reason());
            } catch (DefinitionException e) {
                throw e.asInputException();
            }
        }
    }

    /** Empty text if there is none. */
    private static Value only(NamedStatement statement) {
        if (statement.operands().size() > 1) {
            throw new BadValueException(statement.name() + " takes one operand");
        }
        return new Value.Word(
                statement.operands().isEmpty()
                        ? ""
                        : statement.operands().get(0).text().toUpperCase(Locale.ROOT));
    }

    private void addDisplays() {
        for (Monitor.Activity activity : Monitor.Activity.values()) {
            add(activity.name(), activity.title, statement -> monitor().show(activity));
        }
        add("HWM", "High-water marks", statement -> monitor().figures.marks().lines());
        add(
                "MSNP[,seconds]",
                "The nucleus's figures for the last seconds, or since the last MSNP",
                statement -> monitor()
                        .figures
                        .interval(
                                only(statement).isOmitted()
                                        ? 0
                                        : only(statement).number(1, NucleusFigures.MAX_SECONDS, "the interval")));
        add("LONG[,seconds]", "The longest commands; or begin again with this threshold", statement -> {
            if (!only(statement).isOmitted()) {
                monitor().keepLongerThan(statement.operands().get(0));
            }
            return monitor().showLongest();
        });
        add("TRACE[,rule]...|OFF", "The trace; or trace the commands that pass these rules; or stop", statement -> {
            if (statement.operands().size() == 1 && only(statement).text().equals("OFF")) {
                monitor().stopTrace();
            } else if (!statement.operands().isEmpty()) {
                monitor().trace(statement.operands());
            }
            return monitor().showTrace();
        });
        TRACES.forEach((code, field) -> add(code + ",value", "Trace by " + field, statement -> {
            monitor().trace(List.of(new Card(statement.where(), field + "=" + only(statement))));
            return monitor().showTrace();
        }));
        add("RESET", "Empty the displays of activity and of long commands", statement -> {
            monitor().reset();
            return List.of("The displays are empty");
        });
        verbs.add(
                "STATS",
                "Print the session statistics now",
                (command, response) -> monitor().print(response));
    }

    private void addSettings() {
        add(
                "PRESUM[,INTERVAL=minutes][,SPE=(field,...)][,OFF]",
                "Write the totals now; or set how they are gathered",
                this::presum);
        add(
                "SESSION[,HOURS=n][,SORT=KEY|FREQUENCY]",
                "Say how often the statistics are printed, and in which order",
                statement -> {
                    List<Runnable> changes = new ArrayList<>();
                    ReportDeck.parameters(statement, parameter -> {
                        if (parameter.keyword().equals("HOURS")) {
                            Duration interval =
                                    Duration.ofHours(parameter.value().number(0, 8760, "HOURS"));
                            changes.add(() -> monitor().printEvery(interval));
                        } else if (parameter.keyword().equals("SORT")
                                && parameter.value().text().matches("KEY|FREQ(UENCY)?")) {
                            changes.add(() -> monitor()
                                    .sortByFrequency(!parameter.value().text().equals("KEY")));
                        } else {
                            throw new BadValueException("SESSION takes HOURS=n and SORT=KEY or FREQUENCY");
                        }
                    });
                    changes.forEach(Runnable::run);
                    return List.of(changes.size() + " setting(s) changed");
                });
    }

    private List<String> presum(NamedStatement statement) {
        Presum presum = monitor().presum;
        if (statement.operands().isEmpty()) {
            return List.of(presum + "; " + presum.write() + " record(s) written now");
        }
        List<Runnable> changes = new ArrayList<>();
        ReportDeck.parameters(statement, parameter -> {
            if (parameter.keyword().equals("SPE")) {
                List<ReportField<LoggedCommand>> fields = parameter.value().items().stream()
                        .filter(item -> !item.isOmitted())
                        .map(Value::text)
                        .map(name -> monitor()
                                .fields
                                .find(name)
                                .orElseThrow(() ->
                                        new BadValueException(monitor().fields.unknown(name))))
                        .toList();
                changes.add(() -> presum.special(fields));
            } else if (parameter.keyword().matches("INTERVAL|OFF")) {
                Duration interval = Duration.ofMinutes(
                        parameter.keyword().equals("OFF")
                                ? 0
                                : parameter.value().number(1, 1440, "INTERVAL"));
                changes.add(() -> presum.interval(interval));
            } else {
                throw new BadValueException("PRESUM takes INTERVAL=, SPE= and OFF");
            }
        });
        changes.forEach(Runnable::run);
        return List.of(presum.toString());
    }

    private void addControls() {
        add(
                "CONTROLS",
                "List what is refused or slowed down",
                statement -> controls().display().lines());
        add("REFUSE,rule...", "Give response 22 to the calls that pass these rules", statement -> {
            controls().add(Duration.ZERO, statement.operands());
            return controls().display().lines();
        });
        add("SLOW,milliseconds,rule...", "Have such calls wait", statement -> {
            List<Card> operands = ReportDeck.operandsOf(statement);
            controls()
                    .add(
                            Duration.ofMillis(new Value.Word(operands.get(0).text())
                                    .number(1, (int) Controls.MAX_DELAY.toMillis(), "the delay")),
                            operands.subList(1, operands.size()));
            return controls().display().lines();
        });
        add("LIFT,number|ALL", "End a control", statement -> {
            controls()
                    .lift(
                            only(statement).text().equals("ALL")
                                    ? 0
                                    : only(statement)
                                            .number(
                                                    1,
                                                    Integer.MAX_VALUE,
                                                    () -> "it takes the number of a control, or ALL"));
            return controls().display().lines();
        });
    }

    @Override
    public Notice unknownVerb(String verb) {
        return RCL0802.with(verb);
    }

    @Override
    public Notice badOperand(CommandText command) {
        return RCL0802.with(command.loggable());
    }
}
