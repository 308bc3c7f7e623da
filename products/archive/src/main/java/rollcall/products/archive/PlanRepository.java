package rollcall.products.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.FormatHeader;
import rollcall.svc.server.SystemDirectory;

/** {@code archive/REPOSITORY}: the text of each vault and plan, as it was defined. For the daemon's task. */
final class PlanRepository {
    private static final FormatHeader FORMAT = new FormatHeader("* Rollcall archiving repository, format ", 1);

    private final SystemDirectory system;
    private final Path file;
    private PlanDeck current;

    PlanRepository(SystemDirectory system) throws IOException {
        this.system = system;
        file = system.disk().createDirectories(directoryOf(system)).resolve("REPOSITORY");
        Deck deck = Files.exists(file) ? Deck.read(file, "archive/REPOSITORY") : Deck.of("", FORMAT.toLine());
        String first = deck.cards().isEmpty() ? "" : deck.cards().get(0).text();
        // A repository without the header is read as plain cards.
        FORMAT.read(first, file);
        current = new PlanDeck(deck, system.root(), Set.of());
    }

    static Path directoryOf(SystemDirectory system) {
        return system.root().resolve("archive");
    }

    Collection<Vault> vaults() {
        return current.vaults.values();
    }

    Collection<Action> actions() {
        return current.actions.values();
    }

    /** This and the next throw a {@link BadValueException} if there is none. */
    Vault vault(String name) {
        return named(current.vaults, name, "vault");
    }

    Action action(String title) {
        return named(current.actions, title, "action");
    }

    private static <T> T named(Map<String, T> all, String name, String what) {
        return Optional.ofNullable(all.get(name))
                .orElseThrow(() -> new BadValueException("there is no " + what + " " + name
                        + (all.isEmpty() ? "" : "; the nearest is " + Abbreviations.nearest(name, all.keySet()))));
    }

    /** All that defines an action as it is now: its plan and vault. */
    String textOf(Action action) {
        return textOf(current.blocks.stream()
                .filter(block -> block.key().equals("VAULT " + action.vault())
                        || block.key().equals("PLAN " + action.plan()))
                .toList());
    }

    private static String textOf(Collection<PlanDeck.Block> blocks) {
        return blocks.stream()
                .sorted(Comparator.comparing(block -> !block.key().startsWith("VAULT")))
                .map(block -> String.join("\n", block.lines()).stripTrailing() + "\n")
                .collect(joining());
    }

    /** Each vault and plan of the deck takes the place of one with its name. Returns what the deck has. */
    PlanDeck define(Deck deck) throws IOException {
        PlanDeck added = new PlanDeck(deck, system.root(), current.vaults.keySet());
        if (added.blocks.isEmpty()) {
            throw new InputException(Location.of(deck.source()), "it has no VAULT or PLAN card");
        }
        for (Vault vault : added.vaults.values()) {
            Vault old = current.vaults.getOrDefault(vault.name(), vault);
            if (!old.path().normalize().equals(vault.path().normalize())
                    && !old.runs().isEmpty()) {
                throw new InputException(
                        Location.of(deck.source()),
                        "vault " + old.name() + " has archives in " + old.path()
                                + "; move those to the new PATH first, or give the vault another NAME");
            }
        }
        List<String> keys = added.blocks.stream().map(PlanDeck.Block::key).toList();
        save(Stream.concat(current.blocks.stream().filter(block -> !keys.contains(block.key())), added.blocks.stream())
                .toList());
        return added;
    }

    /** The vault's files stay. */
    void delete(String key) throws IOException {
        if (current.blocks.stream().noneMatch(block -> block.key().equals(key))) {
            throw new BadValueException("there is no " + key);
        } else if (actions().stream().anyMatch(action -> key.equals("VAULT " + action.vault()))) {
            throw new BadValueException("a plan uses " + key);
        }
        save(current.blocks.stream().filter(block -> !block.key().equals(key)).toList());
    }

    private void save(List<PlanDeck.Block> blocks) throws IOException {
        byte[] text = (FORMAT.toLine() + "\n" + textOf(blocks)).getBytes(UTF_8);
        PlanDeck changed =
                new PlanDeck(Deck.read(new ByteArrayInputStream(text), "archive/REPOSITORY"), system.root(), Set.of());
        AtomicFile.replace(system.disk(), file, text);
        current = changed;
    }
}
