package rollcall.operator.command;

import static rollcall.operator.console.ConsoleMessages.IEE301I;
import static rollcall.operator.console.ConsoleMessages.IEE305I;
import static rollcall.operator.console.ConsoleMessages.IEE341I;
import static rollcall.operator.console.ConsoleMessages.IEE342I;
import static rollcall.operator.console.ConsoleMessages.IEE600I;
import static rollcall.operator.console.ConsoleMessages.IEE704I;
import static rollcall.operator.console.ConsoleMessages.RCL0001;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.operator.console.LogEntry;
import rollcall.operator.console.Prompt;
import rollcall.operator.console.SystemConsole;
import rollcall.operator.display.Table;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;

/** Takes what an operator types and carries it out, or hands it to the job that it names. Thread-safe. */
public final class CommandRouter {
    public static final int MAX_COMMAND_CHARS = 126;

    /** How many terminal users there are, and may be. */
    public record Terminals(int active, int maximum) {}

    /** Where the system stands. */
    public enum Phase {
        /** The system is starting, so an unknown command may be one that has not been added yet. */
        STARTING,
        RUNNING,
        /** The system has ended, and carries out no command of the consoles that are still connected. */
        ENDED
    }

    private record SystemVerb(String shortForm, String name, String operands, String purpose, Verbs.Action action) {}

    private final SystemConsole console;
    private final SystemDisplays displays;
    private final List<SystemVerb> verbs = new CopyOnWriteArrayList<>();
    private final Map<String, Verbs.Action> moreDisplays = new ConcurrentHashMap<>();
    private final List<Job> jobs = new CopyOnWriteArrayList<>();
    private volatile Supplier<Terminals> terminals = () -> new Terminals(0, 0);

    private volatile CommandGuard guard = CommandGuard.NONE;

    private volatile Phase phase = Phase.RUNNING;

    public CommandRouter(SystemConsole console) {
        this.console = console;
        displays = new SystemDisplays(console);
        add("F", "MODIFY", "job,text", "Hand text to a job; F job,HELP lists what it takes", this::modify);
        add(
                "P",
                "STOP",
                "job",
                "End a job in an orderly way",
                (c, response) -> job("STOP", c.rest(), response).stop(response));
        add("C", "CANCEL", "job", "End a job at once", this::cancel);
        add("R", "REPLY", "id,text", "Answer a prompt", (c, response) -> reply(CommandText.of(c.rest()), response));
        add(
                "D",
                "DISPLAY",
                "A,L | A,job | R,L | T | XCF",
                "Show active jobs, open prompts, the time or the sysplex",
                this::display);
        add("?", "HELP", "", "List these commands", (command, response) -> response.table(RCL0001, help()));
    }

    /** Adds a system command. */
    public void add(String shortForm, String name, String operands, String purpose, Verbs.Action action) {
        verbs.add(new SystemVerb(shortForm, name, operands, purpose, action));
    }

    public void enter(Phase next) {
        phase = next;
    }

    /** Adds an operand of D. */
    public void addDisplay(String what, Verbs.Action action) {
        moreDisplays.put(what, action);
    }

    /** The jobs that have started and not ended. */
    public List<Job> activeJobs() {
        return jobs.stream().filter(job -> !job.step().equals(Optional.of(""))).toList();
    }

    public void register(Job job) {
        jobs.add(job);
    }

    public void deregister(Job job) {
        jobs.remove(job);
    }

    public void countTerminalsWith(Supplier<Terminals> counts) {
        terminals = counts;
    }

    public void guardWith(CommandGuard check) {
        guard = check;
    }

    public CommandGuard guard() {
        return guard;
    }

    /** For an action: refuses unless the issuer may use this verb on this target. */
    public void admit(Response response, String verb, String target) {
        response.identity()
                .ifPresent(user -> guard.admitCommand(
                        user, "MVS." + verb + (target.isEmpty() ? "" : "." + target), verb.equals("DISPLAY")));
    }

    /** Enters a command at the master console. The response may still be growing when this returns: see {@link Response#collect}. */
    public Response issue(String issuer, String typed) {
        return issue(issuer, Optional.empty(), typed);
    }

    /** Enters a command under a user's rights, or without a user at the master console. */
    public Response issue(String issuer, Optional<Identity> user, String typed) {
        String text = CommandText.upperCased(typed.strip());
        console.log(LogEntry.Kind.COMMAND, issuer, List.of(CommandText.loggable(text)));
        Response response = new Response(console, guard, issuer, user);
        CommandText command = CommandText.of(text);
        try {
            if (text.length() > MAX_COMMAND_CHARS) {
                throw new BadValueException("a command has at most " + MAX_COMMAND_CHARS + " characters");
            }
            actionFor(command.verb()).run(command, response);
        } catch (BadValueException e) {
            response.reject(invalid(command.verb()).detail(e.reason()));
        } catch (NoticeException e) {
            response.reject(e.notice());
        } finally {
            response.complete();
        }
        return response;
    }

    private Verbs.Action actionFor(String typed) {
        if (phase == Phase.ENDED) {
            throw new NoticeException(busy(typed).detail("the system has ended"));
        }
        if (typed.matches("[0-9]+")) {
            return this::reply;
        }
        return verbs.stream()
                .filter(verb -> verb.shortForm().equals(typed) || verb.name().equals(typed))
                .findFirst()
                .orElseThrow(() -> new NoticeException(
                        phase == Phase.STARTING
                                ? busy(typed).detail("the system is starting; HELP lists what it takes so far")
                                : invalid(typed)))
                .action();
    }

    private static Notice busy(String verb) {
        return IEE342I.with("%-8.8s".formatted(verb));
    }

    private static Notice invalid(String verb) {
        return IEE305I.with("%-8.8s".formatted(verb));
    }

    private void modify(CommandText command, Response response) {
        String[] parts = command.rest().split(",", 2);
        if (parts.length < 2) {
            throw new BadValueException("the form is F job,text");
        }
        job("MODIFY", parts[0], response).modify(CommandText.unquoted(parts[1].strip()), response);
    }

    private void cancel(CommandText command, Response response) {
        Job job = job("CANCEL", command.rest(), response);
        response.wto(IEE301I.with("%-17s".formatted(job.log().name())));
        job.cancel(response);
    }

    /** Finds the job named {@code [job.]id}, and has it answer. */
    private Job job(String verb, String operand, Response response) {
        String name =
                CommandText.of(operand.substring(operand.indexOf('.') + 1)).verb();
        if (name.isEmpty()) {
            throw new BadValueException("the name of a job is missing");
        }
        admit(response, verb, name);
        Job job = jobs.stream()
                .filter(active -> active.log().name().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoticeException(IEE341I.with("%-8s".formatted(name))));
        response.from(job.log());
        return job;
    }

    private void reply(CommandText command, Response response) {
        admit(response, "REPLY", "");
        int id = new Value.Word(command.verb()).number(0, SystemConsole.MAX_OPEN_PROMPTS, "the reply id");
        Prompt prompt =
                console.takePrompt(id).orElseThrow(() -> new NoticeException(IEE704I.with("%02d".formatted(id))));
        String text = CommandText.unquoted(command.rest());
        response.wto(IEE600I.with(prompt.replyId(), text));
        prompt.onReply().accept(text);
    }

    private void display(CommandText command, Response response) {
        admit(response, "DISPLAY", "");
        CommandText what = CommandText.of(command.rest());
        Verbs.Action other = moreDisplays.get(what.verb());
        if (other != null) {
            other.run(what, response);
            return;
        }
        List<Job> active = activeJobs();
        response.wto(
                switch (what.verb()) {
                    case "A", "J", "JOBS" ->
                        displays.activity(CommandText.of(what.rest()).verb(), active, terminals.get());
                    case "R" -> displays.requests(guard.isOn());
                    case "T" -> displays.time();
                    default -> throw new BadValueException("D takes A,L or A,job or R,L or T or XCF");
                });
    }

    public Table help() {
        Table table = new Table("COMMAND", "LONG FORM", "PURPOSE");
        verbs.forEach(verb -> table.add(verb.shortForm() + " " + verb.operands(), verb.name(), verb.purpose()));
        return table;
    }

    /** Whole commands that make sense at this moment, for a console to complete from. */
    public List<String> completions() {
        List<String> commands = new ArrayList<>(List.of("D A,L", "D R,L", "D T", "HELP"));
        for (Job job : jobs) {
            commands.add("P " + job.log().name());
            job.verbs().forEach(verb -> commands.add("F " + job.log().name() + "," + verb));
        }
        console.openPrompts().forEach(prompt -> commands.add("R " + prompt.replyId() + ","));
        return commands;
    }
}
