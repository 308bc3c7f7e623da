package rollcall.smarts.jcl;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Names;

/** Turns statements into steps: it replaces symbols, calls procedures and applies overrides. */
final class Expansion {
    static final int MAX_STEPS = 255;
    private static final int MAX_NESTING = 15;
    static final int MAX_STATEMENTS = 100_000;
    private static final Pattern SYMBOL = Pattern.compile("&([A-Z0-9$#@]{1,8})");
    private static final String OF_STEPS =
            "(PARM|COND|REGION|REGIONX|TIME|ACCT|ADDRSPC|DYNAMNBR|MEMLIMIT|PERFORM|RD)(\\..+)?";

    final List<StepSource> steps = new ArrayList<>();
    final List<StepSource.Resolved> jobLibraries = new ArrayList<>();
    private final Function<String, Optional<List<JclStatement>>> library;
    private final Set<String> fixed;
    private final Map<String, List<JclStatement>> inStream = new HashMap<>();
    private final JobSize size;
    /** By procedure, the names that follow an ampersand in it. */
    private final IdentityHashMap<List<JclStatement>, NavigableSet<String>> used = new IdentityHashMap<>();

    private int statementCount;

    /** @param fixed the symbols that an operator has given, which outrank SET */
    Expansion(Function<String, Optional<List<JclStatement>>> library, Set<String> fixed, JobSize size) {
        this.size = size;
        this.library = library;
        this.fixed = fixed;
    }

    /** Takes the statements that follow JOB. */
    void read(Symbols known, Iterator<JclStatement> statements) {
        new Scope("", known, 0).read(statements);
    }

    private static NavigableSet<String> symbolsIn(List<JclStatement> body) {
        return body.stream()
                .flatMap(line -> Stream.concat(Stream.of(line.operands()), line.data().stream()))
                .flatMap(text -> SYMBOL.matcher(text).results())
                .map(found -> found.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The statements of the job, or of one call of a procedure. */
    private final class Scope {
        private final String caller;
        private final Symbols symbols;
        private final int depth;
        /** The steps of the last EXEC. */
        private List<StepSource> current = List.of();

        private @Nullable StepSource overridden;
        private @Nullable List<StepSource.Resolved> concatenation;
        private int position;

        Scope(String caller, Symbols symbols, int depth) {
            this.caller = caller;
            this.symbols = symbols;
            this.depth = depth;
        }

        void read(Iterator<JclStatement> statements) {
            while (statements.hasNext()) {
                JclStatement statement = statements.next();
                if (++statementCount > MAX_STATEMENTS) {
                    throw statement.error("with its procedures, a job has at most " + MAX_STATEMENTS + " statements");
                }
                statement.checked(() -> {
                    take(statement, statements);
                    return statement;
                });
            }
        }

        private void take(JclStatement statement, Iterator<JclStatement> rest) {
            switch (statement.operation()) {
                case "EXEC" -> exec(resolved(statement));
                case "DD" -> dd(resolved(statement));
                case "SET" -> set(resolved(statement).operands());
                case "PROC" -> define(statement, rest);
                // Every symbol is open to in-stream data that asks for them.
                case "EXPORT" -> {}
                default ->
                    throw new BadValueException(
                            statement.operation().equals("JOB")
                                    ? "a deck holds one job"
                                    : "PEND has no PROC in front of it");
            }
        }

        private StepSource.Resolved resolved(JclStatement statement) {
            JclOperands operands = JclOperands.parse(symbols.inOperands(statement.operands()));
            if (operands.keywords().containsKey("SYMBOLS")) {
                return new StepSource.Resolved(
                        statement,
                        operands,
                        statement.data().stream().map(symbols::inText).toList());
            }
            statement.data().forEach(line -> size.add(line.length() + 1L, 1));
            return new StepSource.Resolved(statement, operands, statement.data());
        }

        private void set(JclOperands operands) {
            if (!operands.positional().isEmpty()) {
                throw new BadValueException("the form is SET name=value");
            }
            operands.keywords().keySet().removeAll(fixed);
            operands.keywords().forEach(symbols::set);
        }

        private void define(JclStatement head, Iterator<JclStatement> rest) {
            List<JclStatement> body = new ArrayList<>(List.of(head));
            while (!body.get(body.size() - 1).operation().equals("PEND")) {
                if (!rest.hasNext()) {
                    throw new BadValueException("this procedure has no PEND");
                }
                body.add(rest.next());
            }
            inStream.put(Names.checked(head.name(), "the name of a procedure"), body);
        }

        private void exec(StepSource.Resolved exec) {
            String own = exec.statement().name().isEmpty()
                    ? "STEP" + (steps.size() + 1)
                    : Names.checked(exec.statement().name(), "the name of a step");
            JclOperands operands = exec.operands();
            int first = steps.size();
            if (operands.positional().size()
                            + Stream.of("PGM", "PROC")
                                    .filter(operands.keywords()::containsKey)
                                    .count()
                    != 1) {
                throw new BadValueException("EXEC takes PGM=name, or the name of a procedure");
            }
            if (!operands.keywords().containsKey("PGM")) {
                call(
                        depth == 0 ? own + "." : caller,
                        operands.positional().isEmpty()
                                ? operands.get("PROC")
                                : operands.positional().get(0),
                        operands);
            } else if (first < MAX_STEPS) {
                steps.add(new StepSource(caller + own, exec, new LinkedHashMap<>()));
            } else {
                throw new BadValueException("a job has at most " + MAX_STEPS + " steps");
            }
            current = List.copyOf(steps.subList(first, steps.size()));
            overridden = current.get(0);
            concatenation = null;
        }

        private void call(String callingStep, String procedure, JclOperands operands) {
            if (depth == MAX_NESTING) {
                throw new BadValueException("procedures may be nested at most " + MAX_NESTING + " deep");
            }
            List<JclStatement> body = Optional.ofNullable(
                            inStream.get(Names.checked(procedure, "the name of a procedure")))
                    .or(() -> library.apply(procedure))
                    .orElseThrow(() -> new BadValueException(
                            "there is no procedure " + procedure + " in the job or in proclib/; a program needs PGM="));
            Symbols inside = symbols.inner();
            body.stream()
                    .limit(1)
                    .filter(head -> head.operation().equals("PROC"))
                    .forEach(head -> head.checked(() -> JclOperands.parse(symbols.inStatement(head.operands())))
                            .keywords()
                            .forEach(inside::set));
            Map<String, String> overrides = new TreeMap<>(operands.keywords());
            overrides.keySet().removeIf(keyword -> !keyword.matches(OF_STEPS));
            operands.keywords().forEach((keyword, value) -> {
                if (!overrides.containsKey(keyword) && !keyword.equals("PROC")) {
                    if (!Objects.toString(
                                    used.computeIfAbsent(body, Expansion::symbolsIn)
                                            .ceiling(keyword),
                                    "")
                            .startsWith(keyword)) {
                        throw new BadValueException("the procedure " + procedure + " uses no symbol " + keyword);
                    }
                    inside.set(keyword, value);
                }
            });
            int first = steps.size();
            new Scope(callingStep, inside, depth + 1)
                    .read(body.stream()
                            .filter(line -> !line.operation().matches("PROC|PEND"))
                            .iterator());
            if (steps.size() == first) {
                throw new BadValueException("the procedure " + procedure + " has no step");
            }
            overrides.forEach(
                    (keyword, value) -> override(steps.subList(first, steps.size()), keyword.split("\\.", 2), value));
        }

        /** Without a step's name, PARM goes to the first step and leaves the others none; any other goes to all. */
        private void override(List<StepSource> called, String[] keyword, String value) {
            for (StepSource step : keyword.length == 1 ? called : List.of(stepNamed(called, keyword[1]))) {
                boolean nullified = keyword.length == 1 && keyword[0].equals("PARM") && !step.equals(called.get(0));
                step.exec().operands().keywords().put(keyword[0], nullified ? "" : value);
            }
        }

        private static StepSource stepNamed(List<StepSource> called, String name) {
            return called.stream()
                    .filter(step -> step.name().endsWith("." + name))
                    .findFirst()
                    .orElseThrow(() -> new BadValueException("the procedure has no step " + name));
        }

        private void dd(StepSource.Resolved dd) {
            String[] name = dd.statement().name().split("\\.", 2);
            if (current.isEmpty() && (name[0].equals("JOBLIB") || (name[0].isEmpty() && concatenation != null))) {
                concatenation = jobLibraries;
                position = jobLibraries.size();
            } else if (overridden == null || (name[0].isEmpty() && concatenation == null)) {
                throw new BadValueException(
                        overridden == null
                                ? "a DD statement needs an EXEC above it"
                                : "a DD statement without a name needs one with a name above it");
            } else if (!name[0].isEmpty()) {
                overridden = name.length > 1 ? stepNamed(current, name[0]) : overridden;
                boolean own = overridden
                                .name()
                                .equals(caller + overridden.exec().statement().name())
                        || overridden.caller().isEmpty();
                concatenation = overridden
                        .dds()
                        .computeIfAbsent(
                                Names.checked(name[name.length - 1], "the name of a DD statement"),
                                any -> new ArrayList<>());
                position = 0;
                if (own && !concatenation.isEmpty()) {
                    throw new BadValueException("the step has a DD statement " + name[0] + " already");
                }
            }
            List<StepSource.Resolved> list = requireNonNull(concatenation);
            if (position < list.size()) {
                list.set(position, list.get(position).under(dd));
            } else {
                list.add(dd);
            }
            position++;
        }
    }
}
