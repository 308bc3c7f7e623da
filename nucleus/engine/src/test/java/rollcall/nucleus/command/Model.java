package rollcall.nucleus.command;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the nucleus should do, in the plainest way: no index, no log, and every search a look at every row. */
final class Model {
    static final String LAYOUT =
            "1,AA,2,A,DE,UQ,NU\n1,AB,2,U,DE\n1,AC,1,A\n1,AZ,1,A,DE,NU,MU\n1,PG,PE\n2,PA,1,A,DE,NU\nS1=AC(1,1),AB(1,2)";
    static final String FORMAT = "AA,AB,AC,AZC,1,U,AZ1-N,PGC,3,U,PA1-N.";

    /** How text sorts: by its bytes in the file's code page. */
    final Comparator<String> text;

    final Comparator<Entry> byValue;
    final Comparator<Entry> order;

    Model(Charset page) {
        text = Comparator.comparing(value -> value.getBytes(page), Arrays::compareUnsigned);
        byValue = Comparator.comparing(Entry::value, text).thenComparingInt(Entry::occurrence);
        order = byValue.thenComparingLong(Entry::isn);
    }

    /** Each letter of {@code values} and {@code occurrences} is one; an underscore is a blank. */
    record Row(String key, String number, String plain, String values, String occurrences) {
        static final Row EMPTY = new Row("__", "00", "_", "", "");

        List<String> of(String field) {
            return switch (field) {
                case "AA" -> key.equals("__") ? List.of() : List.of(key);
                case "AB" -> List.of(number);
                case "AC" -> List.of(plain.replace('_', ' '));
                case "S1" -> List.of(plain.replace('_', ' ') + number);
                default ->
                    (field.equals("AZ") ? values : occurrences)
                            .chars()
                            .filter(c -> c != '_')
                            .mapToObj(Character::toString)
                            .toList();
            };
        }

        @Override
        public String toString() {
            return key
                    + number
                    + plain
                    + values.length()
                    + values
                    + "%03d".formatted(occurrences.length())
                    + occurrences;
        }
    }

    record Entry(String value, int occurrence, long isn) {}

    static final class User {
        final Map<Long, Optional<Row>> before = new HashMap<>();
        final Map<Long, Boolean> exclusively = new HashMap<>();
        final Set<String> keysGivenUp = new HashSet<>();

        /** With subtransactions, by savepoint: what the records were that have changed since. */
        final NavigableMap<Integer, Map<Long, Optional<Row>>> savepoints = new TreeMap<>();

        int lastSavepoint;
    }

    final NavigableMap<Long, Row> rows = new TreeMap<>();
    final List<User> users = Stream.generate(User::new).limit(4).toList();
    long top;

    boolean canHold(User user, long isn, boolean exclusive) {
        return users.stream()
                .noneMatch(other -> other != user
                        && other.exclusively.containsKey(isn)
                        && (exclusive || other.exclusively.get(isn)));
    }

    void hold(User user, long isn, boolean exclusive) {
        user.exclusively.merge(isn, exclusive, Boolean::logicalOr);
    }

    private boolean isTaken(User user, long isn, Optional<Row> old, Row row) {
        return row != null
                && !old.map(Row::key).equals(Optional.of(row.key()))
                && row.of("AA").stream()
                        .anyMatch(key -> users.stream()
                                        .anyMatch(other -> other != user && other.keysGivenUp.contains(key))
                                || rows.entrySet().stream()
                                        .anyMatch(other -> other.getKey() != isn
                                                && other.getValue().key().equals(key)));
    }

    /** Returns false if the key is taken. */
    boolean write(User user, long isn, Row row) {
        if (user.savepoints.isEmpty() && isTaken(user, isn, Optional.ofNullable(rows.get(isn)), row)) {
            return false;
        }
        Optional<Row> old = Optional.ofNullable(rows.get(isn));
        old.filter(was -> row == null || !was.key().equals(row.key()))
                .ifPresent(was -> user.keysGivenUp.add(was.key()));
        user.before.putIfAbsent(isn, old);
        if (!user.savepoints.isEmpty()) {
            user.savepoints.lastEntry().getValue().putIfAbsent(isn, old);
        }
        rows.compute(isn, (key, was) -> row);
        top = Math.max(top, isn);
        hold(user, isn, true);
        return true;
    }

    /** Returns false, having backed the subtransaction out, if it has left a key that is taken. */
    boolean check(User user) {
        if (user.savepoints.isEmpty()
                || user.savepoints.lastEntry().getValue().entrySet().stream()
                        .noneMatch(
                                image -> isTaken(user, image.getKey(), image.getValue(), rows.get(image.getKey())))) {
            return true;
        }
        backTo(user, user.savepoints.lastKey());
        return false;
    }

    int addSavepoint(User user) {
        if (!user.savepoints.lastEntry().getValue().isEmpty()) {
            user.savepoints.put(++user.lastSavepoint, new HashMap<>());
        }
        return user.savepoints.lastKey();
    }

    /** Returns the savepoint that is reached. */
    int backTo(User user, int savepoint) {
        int reached = user.savepoints.floorKey(savepoint);
        NavigableMap<Integer, Map<Long, Optional<Row>>> undone = user.savepoints.tailMap(reached, true);
        undone.descendingMap()
                .values()
                .forEach(images -> images.forEach((isn, row) -> rows.compute(isn, (key, now) -> row.orElse(null))));
        undone.clear();
        user.savepoints.put(reached, new HashMap<>());
        return reached;
    }

    void end(User user, boolean commit) {
        if (!commit) {
            user.before.forEach((isn, row) -> rows.compute(isn, (key, now) -> row.orElse(null)));
        }
        user.before.clear();
        user.exclusively.clear();
        user.keysGivenUp.clear();
        user.lastSavepoint = 0;
        if (!user.savepoints.isEmpty()) {
            user.savepoints.clear();
            user.savepoints.put(0, new HashMap<>());
        }
    }

    List<Entry> index(String descriptor, boolean descending) {
        Set<Entry> entries = new TreeSet<>(descending ? order.reversed() : order);
        rows.forEach((isn, row) -> {
            if (descriptor.equals("PA")) {
                IntStream.range(0, row.occurrences().length())
                        .filter(i -> row.occurrences().charAt(i) != '_')
                        .forEach(i -> entries.add(new Entry(row.occurrences().substring(i, i + 1), i + 1, isn)));
            } else {
                row.of(descriptor).forEach(value -> entries.add(new Entry(value, 0, isn)));
            }
        });
        return List.copyOf(entries);
    }

    List<Long> find(Predicate<Row> criterion) {
        return rows.keySet().stream()
                .filter(isn -> criterion.test(rows.get(isn)))
                .toList();
    }

    List<Long> sort(Collection<Long> isns, List<String> descriptors, boolean descending) {
        Comparator<String> direction = descending ? text.reversed() : text;
        Comparator<Long> sorting = (unusedFirst, unusedSecond) -> 0;
        for (String descriptor : descriptors) {
            sorting = sorting.thenComparing(
                    isn -> Stream.ofNullable(rows.get(isn))
                            .flatMap(row -> row.of(descriptor).stream())
                            .min(direction)
                            .orElse(""),
                    direction);
        }
        return isns.stream()
                .sorted(sorting.thenComparing(Comparator.naturalOrder()))
                .toList();
    }
}
