package rollcall.operator.command;

import static java.util.Objects.requireNonNull;
import static rollcall.operator.console.ConsoleMessages.RCL0001;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.display.Table;
import rollcall.operator.message.Message;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;

/** The MODIFY verbs of one job. Modules add theirs before the job takes commands; any unique prefix names one. */
public final class Verbs {
    /** Carries out a verb. It may throw a {@link BadValueException} for a bad operand, or a {@link NoticeException}. */
    @FunctionalInterface
    public interface Action {
        void run(CommandText command, Response response);
    }

    /** How a job words its refusals. */
    public interface Refusals {
        Notice unknownVerb(String verb);

        Notice badOperand(CommandText command);
    }

    private record Verb(String syntax, String purpose, Action action) {}

    private final SortedMap<String, Verb> verbs = new TreeMap<>();
    private final Set<String> spelledOut = new HashSet<>();
    private final Refusals refusals;
    private Action guard = (command, response) -> {};

    public Verbs(Refusals refusals) {
        this.refusals = refusals;
        add(
                "HELP[,prefix]",
                "List these commands",
                (command, response) -> response.table(RCL0001, help(command.rest())));
    }

    /** @param syntax the verb and its operands, as HELP shows them; a verb shown without operands takes none */
    public void add(String syntax, String purpose, Action action) {
        if (verbs.put(nameIn(syntax), new Verb(syntax, purpose, action)) != null) {
            throw new IllegalArgumentException("verb registered twice: " + syntax);
        }
    }

    /** The guard sees each verb spelled out, and throws a {@link NoticeException} to keep it from being carried out. */
    public void guardWith(Action check) {
        guard = check;
    }

    /** Adds a verb that is too grave to be abbreviated. */
    public void addSpelledOut(String syntax, String purpose, Action action) {
        add(syntax, purpose, action);
        spelledOut.add(nameIn(syntax));
    }

    /** Adds a verb that prints a display, each line under the id of {@code message}. */
    public void addDisplay(String name, String purpose, Message message, Supplier<Table> display) {
        add(name, purpose, (command, response) -> response.table(message, display.get()));
    }

    private static String nameIn(String syntax) {
        return syntax.split("[^A-Z]", 2)[0];
    }

    public List<String> names() {
        return List.copyOf(verbs.keySet());
    }

    private Table help(String prefix) {
        Table table = new Table("COMMAND", "PURPOSE");
        verbs.values().stream()
                .filter(verb -> verb.syntax().startsWith(prefix))
                .forEach(verb -> table.add(verb.syntax(), verb.purpose()));
        return table;
    }

    public void run(String text, Response response) {
        CommandText typed = CommandText.of(text);
        List<String> candidates = Abbreviations.candidates(typed.verb().toUpperCase(Locale.ROOT), verbs.keySet());
        if (candidates.size() != 1) {
            response.reject(refusals.unknownVerb(typed.verb())
                    .detail(
                            candidates.isEmpty()
                                    ? "HELP lists the commands"
                                    : "it could be " + String.join(" or ", candidates)));
            return;
        }
        String name = candidates.get(0);
        if (spelledOut.contains(name) && !name.equalsIgnoreCase(typed.verb())) {
            response.reject(refusals.unknownVerb(typed.verb()).detail(name + " must be spelled out"));
            return;
        }
        run(requireNonNull(verbs.get(name)), new CommandText(name, typed.rest()), response);
    }

    private void run(Verb verb, CommandText command, Response response) {
        try {
            if (verb.syntax().equals(command.verb()) && !command.rest().isEmpty()) {
                throw new BadValueException(command.verb() + " takes no operand");
            }
            guard.run(command, response);
            verb.action().run(command, response);
        } catch (BadValueException e) {
            response.reject(refusals.badOperand(command).detail(e.reason()));
        } catch (NoticeException e) {
            response.reject(e.notice());
        }
    }
}
