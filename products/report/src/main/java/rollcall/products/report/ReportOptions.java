package rollcall.products.report;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;

/** The options of one report: those that its product knows, and the values that were given. Immutable. */
public final class ReportOptions {
    private final Map<String, ReportOption> known;
    private final Map<String, String> given;

    private ReportOptions(Map<String, ReportOption> known, Map<String, String> given) {
        this.known = known;
        this.given = given;
    }

    /** The engine's, and a product's own, which take the place of those with the same keyword. */
    public static ReportOptions of(ReportOption... own) {
        return new ReportOptions(Map.of(), Map.of())
                .knowing(ReportOption.OF_ENGINE)
                .knowing(List.of(own));
    }

    public ReportOptions knowing(List<ReportOption> more) {
        Map<String, ReportOption> all = new LinkedHashMap<>(known);
        more.forEach(option -> all.put(option.keyword(), option));
        return new ReportOptions(all, given);
    }

    /** @throws BadValueException if there is no such option, or it cannot have this value */
    public ReportOptions with(String keyword, Value value) {
        ReportOption option = known.get(keyword);
        if (option == null) {
            throw new BadValueException("there is no option " + keyword + "; the nearest is "
                    + Abbreviations.nearest(keyword, known.keySet()));
        }
        Map<String, String> all = new LinkedHashMap<>(given);
        all.put(keyword, option.checked().apply(value));
        return new ReportOptions(known, all);
    }

    public ReportOptions with(ReportOption option, String value) {
        return with(option.keyword(), new Value.Quoted(value));
    }

    public String text(ReportOption option) {
        return given.getOrDefault(
                option.keyword(), known.getOrDefault(option.keyword(), option).standard());
    }

    public int number(ReportOption option) {
        return Integer.parseInt(text(option));
    }

    public boolean isOn(ReportOption option) {
        return text(option).equals("Y");
    }

    /** Whether it differs from the default. */
    public boolean isChanged(ReportOption option) {
        return !text(option).equals(known.getOrDefault(option.keyword(), option).standard());
    }

    public boolean isSummary() {
        return text(ReportOption.TYPE).equals("SUMMARY");
    }

    ReportOption.Order order() {
        return ReportOption.Order.valueOf(text(ReportOption.DISPLAYBY));
    }

    /** The options that were given, as operands. */
    public List<String> operands() {
        return known.keySet().stream()
                .filter(given::containsKey)
                .map(keyword -> {
                    String value = requireNonNull(given.get(keyword));
                    return keyword + "="
                            + (keyword.equals(ReportOption.TITLE.keyword()) ? new Value.Quoted(value) : value);
                })
                .toList();
    }
}
