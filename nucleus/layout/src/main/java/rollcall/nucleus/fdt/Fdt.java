package rollcall.nucleus.fdt;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A field definition table. Immutable. */
public final class Fdt {
    private final List<FieldDefinition> definitions;
    private final List<List<FieldDefinition>> members = new ArrayList<>();
    private final List<FieldDefinition> topLevel;
    private final List<FieldDefinition> descriptors;
    private final Map<String, FieldDefinition> byName = new HashMap<>();
    private final Map<String, Optional<FieldDefinition>> byAnyName = new HashMap<>();

    private final List<FieldDefinition> specials;
    private final List<FieldDefinition> hyperdescriptors;
    private final List<Constraint> constraints;
    private final FileSettings settings;
    private final boolean hasLargeObjects;
    private final FieldOutline outline;

    Fdt(
            List<FieldDefinition> definitions,
            List<FieldDefinition> specials,
            List<Constraint> constraints,
            FileSettings settings) {
        this.constraints = List.copyOf(constraints);
        hyperdescriptors = specials.stream()
                .filter(special -> special.isDerivedAs(Derivation.Kind.HYPER)
                        && special.derivation().isBuilt())
                .toList();
        this.settings = settings;
        hasLargeObjects = definitions.stream().anyMatch(field -> field.has(FieldOption.LB));
        this.specials = List.copyOf(specials);

        specials.stream()
                .filter(special -> special.derivation().isBuilt())
                .forEach(special -> byName.put(special.name(), special));
        this.definitions = List.copyOf(definitions);
        for (FieldDefinition definition : definitions) {
            members.add(definitions.subList(definition.position() + 1, definitions.size()).stream()
                    .takeWhile(next -> next.level() > definition.level())
                    .filter(next -> !next.isGroup())
                    .toList());
            byName.put(definition.name(), definition);
            if (!definition.longName().isEmpty()) {
                // A long name that two fields share names neither.
                byAnyName.merge(
                        spelling(definition.longName()), Optional.of(definition), (first, second) -> Optional.empty());
            }
        }
        // Nor does a short name in another case name a field, if there are two that it could mean.
        Map<String, Optional<FieldDefinition>> byShortName = new HashMap<>();
        definitions.forEach(definition -> byShortName.merge(
                spelling(definition.name()), Optional.of(definition), (first, second) -> Optional.empty()));
        byAnyName.putAll(byShortName);
        topLevel = definitions.stream()
                .filter(field -> field.has(FieldOption.PE) || !(field.isGroup() || field.isPeriodic()))
                .toList();
        outline = new FieldOutline(definitions, topLevel, members);
        descriptors = Stream.concat(definitions.stream(), specials.stream())
                .filter(field -> field.has(FieldOption.DE))
                .toList();
    }

    /** The file's name; empty if it has none. */
    public String name() {
        return settings.name();
    }

    /** What its audit events call it, wherever it is moved; empty if it has none. */
    public String auditName() {
        return settings.auditName();
    }

    public FileSettings settings() {
        return settings;
    }

    /** Whether a program may empty the file. */
    public boolean isRefreshable() {
        return settings.isRefreshable();
    }

    public boolean hasLargeObjects() {
        return hasLargeObjects;
    }

    /** The special descriptors, those that are not built too. */
    public List<FieldDefinition> specials() {
        return specials;
    }

    /** Those that are built. A record keeps their values after its fields, so only a change of it needs the exit. */
    public List<FieldDefinition> hyperdescriptors() {
        return hyperdescriptors;
    }

    /** The constraints whose foreign keys lie in this file. */
    public List<Constraint> constraints() {
        return constraints;
    }

    /** The fields and groups. */
    public List<FieldDefinition> definitions() {
        return definitions;
    }

    /** What a record consists of: periodic groups, and the fields outside them. */
    public List<FieldDefinition> topLevel() {
        return topLevel;
    }

    public FieldOutline outline() {
        return outline;
    }

    public List<FieldDefinition> descriptors() {
        return descriptors;
    }

    /** The fields in a group, at any depth. */
    public List<FieldDefinition> members(FieldDefinition group) {
        return members.get(group.position());
    }

    public Optional<FieldDefinition> named(String shortName) {
        return Optional.ofNullable(byName.get(shortName));
    }

    /** Finds a field by its short or long name, in any case and with blanks or underscores for hyphens. A short name in its own case comes first. */
    public Optional<FieldDefinition> labelled(String label) {
        return named(label.strip())
                .filter(field -> !field.isDerived())
                .or(() -> byAnyName.getOrDefault(spelling(label), Optional.empty()));
    }

    private static String spelling(String name) {
        return name.strip().toUpperCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
    }

    /** The source that {@link FdtParser} reads back. */
    @Override
    public String toString() {
        return Stream.concat(
                        settings.lines().stream(),
                        Stream.concat(definitions.stream(), specials.stream()).map(FieldDefinition::toString))
                .collect(joining("\n"));
    }
}
