package rollcall.smarts.jcl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Names;
import rollcall.operator.cards.Operands;
import rollcall.operator.cards.Value;
import rollcall.svc.batch.DataSet;

/** Gives the DD statements of a job their meaning, in order. */
final class DdReader {
    private static final int MAX_NAME_CHARS = 44;
    private static final int CARD_COLUMNS = 80;
    private static final String QUALIFIER = "[A-Z$#@][A-Z0-9$#@-]{0,7}";
    private static final Pattern NAME =
            Pattern.compile("(&&?" + QUALIFIER + "|" + QUALIFIER + "(?:\\." + QUALIFIER + ")*+)(?:\\((.*)\\))?");
    private static final String USED = "DSN|DISP|SYSOUT|DLM|SYMBOLS|DCB|RECFM|LRECL|DSORG|DSNTYPE";
    private static final String WITHOUT_EFFECT =
            "UNIT|SPACE|VOL|VOLUME|LABEL|BLKSIZE|BUFNO|AVGREC|DATACLAS|STORCLAS|MGMTCLAS|RETPD|EXPDT|OUTLIM|HOLD|DEST|COPIES|FREE|FCB|CHARS|SPIN";

    private final Set<String> idle;
    /** By step, a period, and DD name. */
    private final Map<String, Dd> earlier = new HashMap<>();

    private final JobSize size;
    private int workFiles;

    DdReader(Set<String> idle, JobSize size) {
        this.size = size;
        this.idle = idle;
    }

    List<Dd> read(StepSource step, String name, List<StepSource.Resolved> statements) {
        List<Dd> dds = statements.stream()
                .map(dd -> dd.statement().checked(() -> read(step, dd)))
                .toList();
        earlier.put(step.name() + "." + name, dds.get(0));
        return dds;
    }

    private Dd read(StepSource step, StepSource.Resolved dd) {
        JclOperands operands = dd.operands();
        operands.check("DD", USED, WITHOUT_EFFECT, idle);
        String kind = String.join(",", operands.positional());
        if (kind.equals("DUMMY") || operands.get("DSN").equals("NULLFILE")) {
            return new Dd.Dummy();
        }
        if (Stream.of(
                                !kind.isEmpty(),
                                operands.keywords().containsKey("SYSOUT"),
                                operands.keywords().containsKey("DSN"))
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new BadValueException("in-stream data, SYSOUT and DSN exclude each other");
        }
        if (kind.matches("\\*|DATA")) {
            DataSet.Records records = records(step, operands);
            if (!records.lines()) {
                dd.data().forEach(line -> size.add(Math.max(0, records.length() - line.length() - 1), 0));
            }
            return new Dd.InStream(
                    new Location(dd.statement().where().source(), dd.statement().dataLine()), dd.data(), records);
        }
        if (!kind.isEmpty() || operands.keywords().isEmpty()) {
            throw new BadValueException(
                    "a DD statement has *, DATA, DUMMY, SYSOUT= or DSN=" + (kind.isEmpty() ? "" : ", not " + kind));
        }
        if (operands.get("SYSOUT").contains(",") && !operands.get("SYSOUT").equals("(,)")) {
            throw new BadValueException("SYSOUT with a writer or a form is outside the subset");
        }
        return operands.keywords().containsKey("SYSOUT") ? new Dd.Sysout() : named(step, dd);
    }

    private Dd named(StepSource step, StepSource.Resolved dd) {
        JclOperands operands = dd.operands();
        String given = operands.keywords().containsKey("DSN") ? operands.get("DSN") : "&&W-" + ++workFiles;
        if (given.startsWith("*.")) {
            if (!(referred(step, given) instanceof Dd.Named named)) {
                return referred(step, given) instanceof Dd.Dummy dummy ? dummy : refuse(given + " is no data set");
            }
            given = named.dataSet() + (named.member().isEmpty() ? "" : "(" + named.member() + ")");
        }
        Matcher name = NAME.matcher(given);
        if (!name.matches() || name.group(1).length() > MAX_NAME_CHARS) {
            return refuse("DSN=" + given + " is no data set name: that has at most " + MAX_NAME_CHARS
                    + " characters, in parts of 1 to 8 that begin with a letter");
        }
        if (name.group(2) != null && name.group(2).matches("[+-]?[0-9]+")) {
            return refuse("the generation in DSN=" + given + " is outside the subset");
        }
        List<Value> disposition = new Value.Sublist(Operands.parse(operands.get("DISP")).stream()
                        .flatMap(value -> value.items().stream())
                        .toList())
                .positions(3, "DISP=(status,normal,abnormal)");
        IntFunction<Optional<Dd.End>> end = at -> Optional.of(disposition.get(at))
                .filter(value -> !value.isOmitted())
                .map(value -> value.choice(Dd.End.class, "a disposition"));
        return new Dd.Named(
                dd.statement().where(),
                name.group(1).replaceFirst("^&(?!&)", "&&"),
                name.group(2) == null ? "" : Names.checked(name.group(2), "a member"),
                name.group(2) != null
                        || operands.get("DSNTYPE").matches("\\(?(LIBRARY|PDS).*")
                        || attributes(operands).getOrDefault("DSORG", "").equals("PO"),
                disposition.get(0).isOmitted()
                        ? Dd.Status.NEW
                        : disposition.get(0).choice(Dd.Status.class, "the status of DISP"),
                end.apply(1),
                end.apply(2),
                records(step, operands));
    }

    private static Dd refuse(String cause) {
        throw new BadValueException(cause);
    }

    private Dd referred(StepSource step, String reference) {
        String name = reference.substring(2);
        return Stream.of(step.name() + "." + name, step.caller() + name, name)
                .map(earlier::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> refuse(reference + " names no earlier DD statement"));
    }

    private static JclOperands dcb(JclOperands operands) {
        return JclOperands.parse(operands.get("DCB").replaceFirst("^\\((.*)\\)$", "$1"));
    }

    private static Map<String, String> attributes(JclOperands operands) {
        Map<String, String> attributes = new HashMap<>(dcb(operands).keywords());
        attributes.putAll(operands.keywords());
        return attributes;
    }

    private DataSet.Records records(StepSource step, JclOperands operands) {
        DataSet.Records model = DataSet.Records.UNKNOWN;
        for (String given : dcb(operands).positional()) {
            if (given.startsWith("*.") && referred(step, given) instanceof Dd.Named named) {
                model = named.records();
            } else {
                idle.add("DCB=" + given);
            }
        }
        dcb(operands).keywords().keySet().stream()
                .filter(keyword -> !keyword.matches(USED))
                .forEach(idle::add);
        Map<String, String> attributes = attributes(operands);
        String format = attributes.getOrDefault("RECFM", model.format());
        boolean inStream = !operands.positional().isEmpty();
        int length = attributes.containsKey("LRECL")
                ? new Value.Word(attributes.get("LRECL")).number(0, Character.MAX_VALUE, "LRECL")
                : model.length();
        return new DataSet.Records(
                format, inStream && length == 0 ? CARD_COLUMNS : length, inStream && !format.startsWith("F"));
    }
}
