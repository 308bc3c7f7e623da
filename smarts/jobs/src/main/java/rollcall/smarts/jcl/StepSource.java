package rollcall.smarts.jcl;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The statements of one step, while overrides may still change them.
 *
 * @param dds by name, each with those that are concatenated to it
 */
record StepSource(String name, Resolved exec, Map<String, List<Resolved>> dds) {
    /** A statement with its symbols replaced. */
    record Resolved(JclStatement statement, JclOperands operands, List<String> data) {
        /** This DD statement as another overrides it. */
        Resolved under(Resolved override) {
            JclOperands given = override.operands();
            Map<String, String> keywords = new LinkedHashMap<>(operands.keywords());
            boolean otherKind =
                    !given.positional().isEmpty() || given.keywords().containsKey("SYSOUT");
            boolean newPlace = otherKind || given.keywords().containsKey("DSN");
            keywords.keySet()
                    .removeIf(keyword -> (newPlace && keyword.matches("DSN|SYSOUT|DLM|SYMBOLS|DDNAME"))
                            || (otherKind && keyword.equals("DISP")));
            keywords.putAll(given.keywords());
            keywords.values().removeIf(String::isEmpty);
            return newPlace
                    ? new Resolved(override.statement(), new JclOperands(given.positional(), keywords), override.data())
                    : new Resolved(statement, new JclOperands(operands.positional(), keywords), data);
        }
    }

    /** The name of the step that has called its procedure, with a period; else empty. */
    String caller() {
        return name.substring(0, name.indexOf('.') + 1);
    }
}
