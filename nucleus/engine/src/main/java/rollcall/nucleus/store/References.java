package rollcall.nucleus.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.fdt.Constraint;
import rollcall.nucleus.fdt.FieldDefinition;

/** The referential constraints among some files. */
public final class References {
    /** One constraint, with the file that has its foreign key, and its primary key if that exists. */
    public record Link(StoredFile child, Constraint constraint, Optional<Key> parent) {}

    /** A descriptor of a file. */
    public record Key(StoredFile file, FieldDefinition field) {
        public boolean has(byte[] key) {
            return file.list(field).next(KeyRange.only(key), null, false).isPresent();
        }
    }

    private final Map<Integer, List<Link>> byChild = new HashMap<>();
    private final Map<Integer, List<Link>> byParent = new HashMap<>();

    public References(Collection<StoredFile> files) {
        Map<Integer, StoredFile> byNumber = files.stream().collect(Collectors.toMap(StoredFile::number, file -> file));
        for (StoredFile child : files) {
            for (Constraint constraint : child.fdt().constraints()) {
                Link link = new Link(
                        child,
                        constraint,
                        Optional.ofNullable(byNumber.get(constraint.parentFile()))
                                .flatMap(parent ->
                                        constraint.primaryKeyIn(parent.fdt()).map(key -> new Key(parent, key))));
                byChild.computeIfAbsent(child.number(), any -> new ArrayList<>())
                        .add(link);
                byParent.computeIfAbsent(constraint.parentFile(), any -> new ArrayList<>())
                        .add(link);
            }
        }
    }

    public boolean involve(int file) {
        return !byChild.isEmpty() && (byChild.containsKey(file) || byParent.containsKey(file));
    }

    /** The constraints whose foreign keys lie in a file. */
    public List<Link> from(int file) {
        return byChild.getOrDefault(file, List.of());
    }

    /** The constraints whose primary keys lie in a file. */
    public List<Link> to(int file) {
        return byParent.getOrDefault(file, List.of());
    }
}
