package rollcall.smarts.jcl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Names;
import rollcall.operator.command.CommandText;
import rollcall.operator.message.Notice;
import rollcall.svc.security.Credentials;

/**
 * The text of one job.
 *
 * @param symbols those that it starts with, which outrank its SET statements
 */
public record Jcl(String source, String text, Map<String, String> symbols) {
    private static final int MAX_PARM_CHARS = 100;
    private static final Pattern JOB = Pattern.compile("(?im)^\uFEFF?//(\\S*)\\s+JOB\\b");
    private static final String IDLE_ON_JOB =
            "CLASS|MSGCLASS|NOTIFY|REGION|REGIONX|MSGLEVEL|TIME|PRTY|PERFORM|ADDRSPC|LINES|BYTES|PAGES|CARDS|MEMLIMIT|SCHENV|SYSAFF|SYSTEM|JESLOG|GROUP";
    private static final String IDLE_ON_EXEC = "REGION|REGIONX|TIME|ACCT|ADDRSPC|DYNAMNBR|MEMLIMIT|PERFORM|RD";

    /** Finds a member of the procedure library. */
    @FunctionalInterface
    public interface Library {
        Optional<Jcl> member(String name);
    }

    /** What {@code S member,symbol=value} runs: the member if it is a job, or else a job that calls it. */
    public Jcl started(String member, String operands) {
        JclOperands given = JclOperands.parse(operands);
        if (!given.positional().isEmpty()) {
            throw new BadValueException("the form is S member,symbol=value");
        }
        return JOB.matcher(text).find()
                ? new Jcl(source, text, given.keywords())
                : new Jcl(
                        "the START command",
                        "//%s JOB\n//%1$s EXEC %1$s%s\n".formatted(member, operands.isEmpty() ? "" : "," + operands),
                        Map.of());
    }

    /** Even a job that is wrong needs one. */
    public String jobName() {
        Matcher job = JOB.matcher(text);
        return Optional.of(job.find() ? job.group(1).toUpperCase(Locale.ROOT) : "")
                .filter(Names::isValid)
                .orElse("NONAME");
    }

    /** The statements with their line numbers, and without passwords. In-stream data may have those in any form, so it is left out. */
    public List<String> listing() {
        Iterator<String> lines = text.lines().limit(JobSize.MAX_LINES).iterator();
        List<String> listed = new ArrayList<>();
        boolean inSecret = false;
        for (int i = 0; lines.hasNext(); i++) {
            String line = lines.next();
            if (line.matches("(?s)\uFEFF?//.*")) {
                listed.add("%6d %s"
                        .formatted(
                                i + 1, inSecret ? "// ********" : Notice.printable(CommandText.withoutSecrets(line))));
            }
            inSecret = endsInPassword(line);
        }
        return listed;
    }

    /** Whether a password's parenthesis or apostrophe is still open at the end of a line. */
    private static boolean endsInPassword(String line) {
        String upper = line.toUpperCase(Locale.ROOT);
        return upper.lastIndexOf("PASSWORD=(") > upper.lastIndexOf(')')
                || upper.startsWith("PASSWORD='", upper.lastIndexOf('\'') - "PASSWORD=".length());
    }

    /** @throws InputException naming the first statement that is wrong, or outside the subset */
    public JobDefinition parse(String user, Library library, Consumer<String> warnings) {
        Iterator<JclStatement> statements =
                JclCards.read(source, text, warnings).iterator();
        JclStatement job = statements.hasNext() ? statements.next() : null;
        if (job == null || !job.operation().equals("JOB")) {
            throw new InputException(
                    job == null ? Location.of(source) : job.where(), "a job begins with a statement like //MYJOB JOB");
        }
        JobSize size = new JobSize();
        Symbols known = new Symbols(size);
        known.set("SYSUID", user);
        symbols.forEach(known::set);
        Set<String> idle = new LinkedHashSet<>();
        JclOperands operands = job.checked(() -> jobOperands(job, known, idle));
        Map<String, Optional<List<JclStatement>>> members = new HashMap<>();
        Expansion expansion = new Expansion(
                name -> members.computeIfAbsent(
                        name,
                        any -> library.member(name)
                                .map(found -> JclCards.read(found.source(), found.text(), warnings))),
                symbols.keySet(),
                size);
        expansion.read(known, statements);
        if (expansion.steps.isEmpty()) {
            throw job.error("the job has no EXEC statement");
        }
        if (!expansion.jobLibraries.isEmpty()) {
            idle.add("JOBLIB");
        }
        List<JobDefinition.Exec> steps = steps(expansion.steps, idle, size);
        if (!idle.isEmpty()) {
            warnings.accept(source + ": no effect: " + String.join(", ", idle));
        }
        return job.checked(() -> new JobDefinition(
                job.name(),
                credentials(operands, user),
                !operands.get("TYPRUN").isEmpty(),
                Condition.parse(operands.get("COND"), name -> {
                    throw new BadValueException("COND of a job names no step");
                }),
                steps));
    }

    private static Credentials credentials(JclOperands operands, String submitter) {
        List<String> passwords =
                JclOperands.parse(operands.get("PASSWORD").replaceFirst("^\\((.*)\\)$", "$1")).positional().stream()
                        .map(JclOperands::unquoted)
                        .toList();
        return new Credentials(
                operands.get("USER").isEmpty() ? submitter : Names.checked(operands.get("USER"), "USER"),
                passwords.isEmpty() ? "" : passwords.get(0),
                passwords.size() < 2 ? "" : passwords.get(1));
    }

    private static JclOperands jobOperands(JclStatement job, Symbols known, Set<String> idle) {
        Names.checked(job.name(), "the name of a job");
        JclOperands operands = JclOperands.parse(known.inStatement(job.operands()));
        operands.check("JOB", "COND|USER|PASSWORD|TYPRUN", IDLE_ON_JOB, idle);
        if (!operands.get("TYPRUN").matches("|SCAN")) {
            throw new BadValueException("TYPRUN=" + operands.get("TYPRUN") + " is outside the subset");
        }
        return operands;
    }

    private static List<JobDefinition.Exec> steps(List<StepSource> sources, Set<String> idle, JobSize size) {
        DdReader reader = new DdReader(idle, size);
        List<JobDefinition.Exec> steps = new ArrayList<>();
        for (StepSource step : sources) {
            Map<String, List<Dd>> dds = new LinkedHashMap<>();
            step.dds().forEach((name, statements) -> dds.put(name, reader.read(step, name, statements)));
            JclOperands operands = step.exec().operands();
            steps.add(step.exec().statement().checked(() -> {
                operands.check("EXEC", "PGM|PARM|COND", IDLE_ON_EXEC, idle);
                return new JobDefinition.Exec(
                        step.exec().statement().where(),
                        step.name(),
                        Names.checked(operands.get("PGM"), "PGM"),
                        parm(operands.get("PARM")),
                        Condition.parse(operands.get("COND"), name -> stepsNamed(name, step, steps)),
                        dds);
            }));
        }
        return steps;
    }

    private static String parm(String given) {
        String parm = given.matches("\\(.*\\)") ? given.substring(1, given.length() - 1) : JclOperands.unquoted(given);
        if (parm.length() > MAX_PARM_CHARS) {
            throw new BadValueException("PARM has at most " + MAX_PARM_CHARS + " characters");
        }
        return parm.replace("&&", "&");
    }

    /** One of the same procedure comes first. The name of a calling step stands for all the steps of its procedure. */
    private static Set<String> stepsNamed(String name, StepSource asking, List<JobDefinition.Exec> earlier) {
        for (String full : List.of(asking.caller() + name, name)) {
            Set<String> found = earlier.stream()
                    .map(JobDefinition.Exec::name)
                    .filter(step -> (step + ".").startsWith(full + "."))
                    .collect(Collectors.toSet());
            if (!found.isEmpty()) {
                return found;
            }
        }
        throw new BadValueException("COND names " + name + ", which is no earlier step");
    }
}
