package rollcall.products.review;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rollcall.nucleus.monitor.ReviewTarget;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.Router;

/**
 * What follows the module in {@code SERVER=(name,REVIEW,...)}.
 *
 * @param queue how many records may wait
 * @param storageKib what the started reports may take in all
 */
record ReviewSettings(ReviewTarget target, int queue, long storageKib, HistoryFile.Address history) {
    private static final int HISTORY_FILE = 241;

    /** @throws BadValueException if one is wrong */
    static ReviewSettings of(List<Value> parameters) {
        Map<String, Value> given = keywords(parameters, "DBID", "HUB", "QUEUE", "STORAGE", "HISTDBID", "HISTFNR");
        if (given.containsKey("HUB") && given.containsKey("DBID")) {
            throw new BadValueException("Review is either local to a DBID or a HUB");
        }
        boolean hub = given.containsKey("HUB");
        int id = number(given, hub ? "HUB" : "DBID", Router.MAX_ID, LinkRoutine.DEFAULT_DATABASE);
        return new ReviewSettings(
                new ReviewTarget(hub, id),
                number(given, "QUEUE", 1 << 20, 65_536),
                given.getOrDefault("STORAGE", new Value.Word("64M")).size(1024, 1024, 4L << 30, "STORAGE") >> 10,
                new HistoryFile.Address(
                        number(given, "HISTDBID", Router.MAX_ID, hub ? LinkRoutine.DEFAULT_DATABASE : id),
                        number(given, "HISTFNR", FileNumbers.MAX, HISTORY_FILE),
                        0));
    }

    static int number(Map<String, Value> given, String keyword, int max, int standard) {
        return Optional.ofNullable(given.get(keyword))
                .map(value -> value.number(1, max, keyword))
                .orElse(standard);
    }

    /** @throws BadValueException unless each operand is one of these keywords with a value */
    static Map<String, Value> keywords(List<Value> operands, String... known) {
        Map<String, Value> given = new HashMap<>();
        for (Value operand : operands) {
            if (operand instanceof Value.Assignment assignment && List.of(known).contains(assignment.keyword())) {
                given.put(assignment.keyword(), assignment.value());
            } else if (!operand.isOmitted()) {
                throw new BadValueException(operand
                        + (known.length == 0
                                ? " is one operand too many"
                                : " is none of " + String.join("=, ", known) + "="));
            }
        }
        return given;
    }
}
