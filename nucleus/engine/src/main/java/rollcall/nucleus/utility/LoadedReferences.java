package rollcall.nucleus.utility;

import static rollcall.nucleus.store.StoreMessages.RCL0229;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.fdt.Constraint;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.store.InvertedList;
import rollcall.nucleus.store.References;
import rollcall.nucleus.store.StoredFile;
import rollcall.operator.message.NoticeException;

/** Checks the referential constraints of files that a utility changes as a whole. A fault is a {@link NoticeException}. */
final class LoadedReferences {
    private final Access access;

    LoadedReferences(Access access) {
        this.access = access;
    }

    /** For files that are about to be put in service, while others go. */
    void check(List<StoredFile> staged, List<Integer> deleted) {
        Map<Integer, StoredFile> after = new HashMap<>();
        access.database().store().files().forEach(file -> after.put(file.number(), file));
        deleted.forEach(after::remove);
        staged.forEach(file -> after.put(file.number(), file));
        References references = new References(after.values());
        Stream.concat(staged.stream().map(StoredFile::number), deleted.stream())
                .flatMap(number -> Stream.concat(references.from(number).stream(), references.to(number).stream()))
                .distinct()
                .forEach(link -> check(link, after));
    }

    private void check(References.Link link, Map<Integer, StoredFile> files) {
        Constraint constraint = link.constraint();
        if (!files.containsKey(constraint.parentFile())
                && access.database().store().file(constraint.parentFile()).isEmpty()) {
            // The load of that file will check it.
            return;
        }
        requireSettled(link);
        if (files.containsKey(constraint.parentFile()) && link.parent().isEmpty()) {
            throw fault(
                    link,
                    constraint.primaryKey() + " is no unique descriptor there, or differs from "
                            + constraint.foreignKey().name() + " in its kind of format or its code page");
        }
        InvertedList list = link.child().list(constraint.foreignKey());
        for (Optional<InvertedList.Tally> next = list.nextTally(KeyRange.ALL, null, false);
                next.isPresent();
                next = list.nextTally(KeyRange.ALL, next.get().entry(), false)) {
            InvertedList.Entry entry = next.get().entry();
            if (link.parent().filter(parent -> parent.has(entry.key())).isEmpty()) {
                throw dangling(link, entry.isn());
            }
        }
    }

    /** For a layout that is about to take the place of another, with the same records. */
    void checkPrimaryKeys(StoredFile file, Fdt layout) {
        for (References.Link link : access.database().store().references().to(file.number())) {
            boolean stays = link.child() != file
                    || layout.constraints().stream()
                            .anyMatch(
                                    kept -> kept.name().equals(link.constraint().name()));
            if (stays
                    && link.parent().isPresent()
                    && link.constraint().primaryKeyIn(layout).isEmpty()) {
                throw fault(link, link.constraint().primaryKey() + " is its primary key");
            }
        }
    }

    /** For records that are about to be added to a file. */
    void check(StoredFile file, List<StoredRecord> parts) {
        for (References.Link link : access.database().store().references().from(file.number())) {
            if (link.parent().isEmpty()) {
                continue;
            }
            requireSettled(link);
            References.Key parent = link.parent().get();
            List<StoredRecord> records =
                    parts.stream().filter(part -> Isns.isValid(part.isn())).toList();
            Set<byte[]> added = IndexKeys.none();
            records.stream()
                    .filter(any -> parent.file() == file)
                    .forEach(record -> added.addAll(IndexKeys.of(parent.field(), file.expand(record.compressed()))));
            for (StoredRecord record : records) {
                if (!IndexKeys.of(link.constraint().foreignKey(), file.expand(record.compressed())).stream()
                        .allMatch(key -> added.contains(key) || parent.has(key))) {
                    throw dangling(link, record.isn());
                }
            }
        }
    }

    /** An open transaction in either file could undo what is seen here. */
    private void requireSettled(References.Link link) {
        access.check(link.child().number(), true);
        access.check(link.constraint().parentFile(), true);
    }

    private static NoticeException dangling(References.Link link, long isn) {
        return fault(
                link,
                "ISN " + isn + " has a value of "
                        + link.constraint().foreignKey().label() + " that "
                        + link.constraint().primaryKey() + " would lack");
    }

    private static NoticeException fault(References.Link link, String cause) {
        return new NoticeException(RCL0229.with(
                        link.constraint().name(),
                        link.child().number(),
                        link.constraint().parentFile())
                .detail(cause));
    }
}
