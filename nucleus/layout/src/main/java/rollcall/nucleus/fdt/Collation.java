package rollcall.nucleus.fdt;

import static rollcall.nucleus.fdt.FdtBuilder.require;

import com.ibm.icu.text.Collator;
import com.ibm.icu.text.RuleBasedCollator;
import com.ibm.icu.util.ULocale;
import java.util.List;
import java.util.MissingResourceException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.BadValueException;

/** The order of a collation descriptor, by ICU. Its keys are stored in inverted lists, so another version of ICU needs a migration. Thread-safe. */
public final class Collation {
    private static final List<String> STRENGTHS = List.of("PRIMARY", "SECONDARY", "TERTIARY", "QUARTERNARY");

    private final List<String> attributes;
    private final Collator collator;

    /** @throws BadValueException if an attribute is unknown */
    Collation(List<String> attributes) {
        this.attributes = List.copyOf(attributes);
        boolean hasLocale = !attributes.isEmpty() && attributes.get(0).matches("'[^']*'");
        RuleBasedCollator rules = rulesOf(hasLocale ? attributes.get(0).replace("'", "") : "");
        attributes
                .subList(hasLocale ? 1 : 0, attributes.size())
                .forEach(attribute -> apply(attribute.replace("QUATERNARY", "QUARTERNARY"), rules));
        collator = rules.freeze();
    }

    private static RuleBasedCollator rulesOf(String name) {
        try {
            ULocale locale = new ULocale(name);
            require(
                    name.length() < 100
                            && (locale.getLanguage().isEmpty()
                                    || Stream.of(ULocale.getISOLanguages()).anyMatch(locale.getLanguage()::equals)),
                    "ICU knows no locale '" + name + "'");
            return (RuleBasedCollator) Collator.getInstance(locale);
        } catch (IllegalArgumentException | UnsupportedOperationException | MissingResourceException e) {
            throw new BadValueException("ICU knows no locale '" + name + "'");
        }
    }

    private static void apply(String attribute, RuleBasedCollator rules) {
        boolean on = !attribute.startsWith("NO_");
        switch (attribute) {
            case "PRIMARY", "SECONDARY", "TERTIARY", "QUARTERNARY" -> rules.setStrength(STRENGTHS.indexOf(attribute));
            case "IDENTICAL" -> rules.setStrength(Collator.IDENTICAL);
            case "UPPERFIRST" -> rules.setUpperCaseFirst(true);
            case "LOWERFIRST" -> rules.setLowerCaseFirst(true);
            case "SHIFTED", "NON_IGNORABLE" -> rules.setAlternateHandlingShifted(attribute.equals("SHIFTED"));
            case "CASELEVEL", "NO_CASELEVEL" -> rules.setCaseLevel(on);
            case "FRENCH", "NO_FRENCH" -> rules.setFrenchCollation(on);
            case "NORMALIZATION", "NO_NORMALIZATION" ->
                rules.setDecomposition(on ? Collator.CANONICAL_DECOMPOSITION : Collator.NO_DECOMPOSITION);
            default ->
                throw new BadValueException(
                        attribute + " is no attribute of a collation; the form is COLLATING(BC,'de',PRIMARY)");
        }
    }

    /** Bytes that sort as the text does. Only the last is zero. */
    public byte[] keyOf(String text) {
        return collator.getCollationKey(text).toByteArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Collation same && same.attributes.equals(attributes);
    }

    @Override
    public int hashCode() {
        return attributes.hashCode();
    }
}
