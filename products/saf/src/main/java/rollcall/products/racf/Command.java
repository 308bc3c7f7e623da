package rollcall.products.racf;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Names;

/** One command, with its keywords spelled out, and who has issued it. Whatever is wrong with it is a {@link BadValueException}. */
final class Command {
    private static final String WITHOUT_EFFECT =
            "TSO OMVS CICS DFP OPERPARM NETVIEW WORKATTR LANGUAGE GRPACC NOGRPACC ADSP NOADSP MODEL TERMUACC NOTERMUACC LEVEL NOTIFY WITHLABEL TRUST";

    final Repository repository;
    final Instant now;
    private final Optional<User> issuer;
    private final Consumer<String> printer;
    private final Consumer<String> warnings;
    private final List<Operand> positional;
    private final Map<String, Operand> keywords = new LinkedHashMap<>();

    /**
     * Who runs a deck, and where its output goes.
     *
     * @param issuer empty for the owner of the system's directory, who may do everything
     */
    record Setting(Repository repository, Optional<String> issuer, Instant now, Consumer<String> printer) {}

    /** @param names the keywords that it takes, with blanks between them */
    Command(Setting setting, List<Operand> operands, int positionals, String names, Consumer<String> warnings) {
        repository = setting.repository();
        now = setting.now();
        printer = setting.printer();
        this.warnings = warnings;
        issuer = setting.issuer()
                .map(id -> repository
                        .user(id)
                        .filter(user -> !user.has(User.REVOKED))
                        .orElseThrow(() -> new BadValueException(id + " is not defined, or is revoked")));
        if (operands.size() < positionals) {
            throw new BadValueException("a name is missing");
        }
        positional = operands.subList(0, positionals);
        for (int i = positionals; i < operands.size(); i++) {
            take(operands.get(i), i + 1, List.of(names.split(" ")));
        }
    }

    private void take(Operand operand, int number, List<String> names) {
        String typed = operand.quoted() || operand.text().isEmpty() ? "'" : operand.upper();
        List<String> candidates = Abbreviations.candidates(typed, names);
        if (List.of(WITHOUT_EFFECT.split(" ")).contains(typed)) {
            warn(typed + " has no effect");
        } else if (candidates.size() != 1) {
            // A bare word may be a password that has lost its parentheses.
            throw new BadValueException((operand.values().isEmpty() ? "operand " + number : typed)
                    + (candidates.isEmpty()
                            ? " is none that Rollcall takes here; those are " + String.join(", ", names)
                            : " could be " + String.join(" or ", candidates)));
        } else {
            keywords.put(candidates.get(0), new Operand(candidates.get(0), false, operand.values()));
        }
    }

    /** One name, or a list of them in parentheses. */
    List<String> names(int position) {
        Operand given = positional.get(position);
        if (given.text().isEmpty() == given.values().isEmpty()) {
            throw new BadValueException("a name is missing");
        }
        return (given.values().isEmpty() ? List.of(given) : given.values())
                .stream().map(Operand::upper).toList();
    }

    String resourceClass(int position) {
        return Names.checked(positional.get(position).text(), "a class");
    }

    boolean has(String keyword) {
        return keywords.containsKey(keyword);
    }

    Set<String> keywords() {
        return keywords.keySet();
    }

    Optional<Operand> get(String keyword) {
        return Optional.ofNullable(keywords.get(keyword));
    }

    Optional<String> name(String keyword) {
        return get(keyword).map(operand -> operand.value().upper());
    }

    List<String> list(String keyword) {
        return get(keyword)
                .map(operand -> operand.values().stream().map(Operand::upper).toList())
                .orElse(List.of());
    }

    /** DATA, OWNER, and attributes that a keyword gives and its form with NO takes. */
    void alter(Entry entry, String... attributes) {
        get("DATA").ifPresent(data -> entry.fields.put(Entry.DATA, text(data)));
        if (has("NODATA")) {
            entry.fields.remove(Entry.DATA);
        }
        name(Entry.OWNER).ifPresent(owner -> entry.fields.put(Entry.OWNER, known(owner)));
        issuer.ifPresent(user -> entry.fields.putIfAbsent(Entry.OWNER, user.name()));
        for (String attribute : attributes) {
            if (has(attribute)) {
                entry.attributes.add(attribute);
            } else if (has("NO" + attribute)) {
                entry.attributes.remove(attribute);
            }
        }
    }

    static String text(Operand operand) {
        if (operand.value().text().length() > 255) {
            throw new BadValueException(operand.upper() + " has at most 255 characters");
        }
        return operand.value().text();
    }

    /** A user or a group. */
    String known(String id) {
        if (!repository.users.containsKey(id) && !repository.groups.containsKey(id)) {
            throw new BadValueException(id + " is neither a user nor a group");
        }
        return id;
    }

    User user(String id) {
        return repository.user(id).orElseThrow(() -> new BadValueException("there is no user " + id));
    }

    Group group(String id) {
        return Optional.ofNullable(repository.groups.get(id))
                .orElseThrow(() -> new BadValueException("there is no group " + id));
    }

    String issuersGroup() {
        return issuer.map(user -> user.field(User.DEFAULT_GROUP)).orElse(Repository.TOP_GROUP);
    }

    boolean issuerIs(Predicate<User> entitled) {
        return issuer.filter(user -> !user.has(User.SPECIAL) && !entitled.test(user))
                .isEmpty();
    }

    /** SPECIAL, or this. */
    void require(Predicate<User> entitled) {
        if (!issuerIs(entitled)) {
            throw new BadValueException(issuer.orElseThrow().name() + " is not authorised for that");
        }
    }

    void requireSpecial() {
        require(user -> false);
    }

    static Predicate<User> owns(Entry entry) {
        return user -> user.name().equals(entry.field(Entry.OWNER));
    }

    void print(String line) {
        printer.accept(line);
    }

    void warn(String warning) {
        warnings.accept(warning);
    }
}
