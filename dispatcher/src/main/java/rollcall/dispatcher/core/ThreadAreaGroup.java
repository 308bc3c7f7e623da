package rollcall.dispatcher.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A thread group: subgroups of different thread sizes under one name. */
final class ThreadAreaGroup {
    final String name;
    final List<Subgroup> subgroups = new ArrayList<>();
    boolean quiescing;

    ThreadAreaGroup(String name) {
        this.name = name;
    }

    Stream<Subgroup> active() {
        return subgroups.stream().filter(subgroup -> !subgroup.quiescing);
    }

    Optional<Subgroup> smallestFor(int regionBytes) {
        return active().filter(subgroup -> subgroup.spec.sizeBytes() >= regionBytes)
                .min(Comparator.comparingInt(subgroup -> subgroup.spec.sizeBytes()));
    }

    /** The subgroup that can simply be resized to {@code spec}: one of the same name and thread size. */
    Optional<Subgroup> matching(SubgroupSpec spec) {
        return active().filter(subgroup ->
                        subgroup.spec.name().equals(spec.name()) && subgroup.spec.sizeBytes() == spec.sizeBytes())
                .findFirst();
    }

    int users() {
        return subgroups.stream().mapToInt(subgroup -> subgroup.users).sum();
    }
}
