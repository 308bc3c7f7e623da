package rollcall.products.review;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.svc.batch.ReportFormat;

/** The operands of a verb that works on one report: its name, and keywords. */
record ReportOperands(String name, Map<String, Value> keywords) {
    static ReportOperands of(CommandText command, String... known) {
        List<Value> operands = command.operands();
        return new ReportOperands(
                nameOf(operands.isEmpty() ? Value.omitted() : operands.get(0)),
                ReviewSettings.keywords(operands.subList(1, operands.size()), known));
    }

    static String nameOf(Value operand) {
        if (operand.text().isBlank() || !(operand instanceof Value.Word || operand instanceof Value.Quoted)) {
            throw new BadValueException("it needs the name of a report");
        }
        return operand.text().strip().toUpperCase(Locale.ROOT);
    }

    Optional<Value> value(String keyword) {
        return Optional.ofNullable(keywords.get(keyword));
    }

    ReportFormat format() {
        return value("FORMAT")
                .map(value -> value.choice(ReportFormat.class, "FORMAT"))
                .orElse(ReportFormat.TEXT);
    }
}
