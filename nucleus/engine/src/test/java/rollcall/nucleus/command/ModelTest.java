package rollcall.nucleus.command;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.nucleus.fixture.Calls.batch;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.isns;
import static rollcall.nucleus.fixture.Calls.value;
import static rollcall.nucleus.fixture.Calls.write;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.Calls;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.svc.router.LinkRoutine;

/** Random commands from several users, with checkpoints and crashes. Every response, record and ISN list must be the {@link Model}'s. */
class ModelTest {
    private static final String OK = "rsp 0/0";
    private static final String END = "rsp 3/0";
    private static final String HELD = "rsp 145/2";
    private static final String MISSING = "rsp 113/0";
    private static final int ROOM = 4000;
    private static final List<String> DESCRIPTORS = List.of("AA", "AB", "AZ", "PA", "S1");

    private Model model;

    /** Whether the file has an EBCDIC code page, and more occurrences than one byte counts. */
    private boolean mainframe;

    private final List<Actor> actors = new ArrayList<>();
    private final Set<String> seen = new TreeSet<>();
    private TestNucleus nucleus;
    private Random random;

    private record Search(String buffer, String values, Predicate<Model.Row> test) {}

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Integer.getInteger("rollcall.seeds", 40) / 10);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theNucleusAgreesWithTheModel(long seed, @TempDir Path root) throws IOException {
        random = new Random(seed);
        mainframe = seed % 2 == 0;
        model = new Model(Charset.forName(mainframe ? "IBM273" : "UTF-8"));
        try (TestNucleus started = new TestNucleus(
                        root,
                        "ADARUN NISNHQ=400,NH=2000",
                        (mainframe ? "FACODE=273\nMUPEX=YES\n" : "") + Model.LAYOUT,
                        "[]")
                .start()) {
            nucleus = started;
            model.users.forEach(user -> actors.add(new Actor(user)));
            for (int step = 0; step < 4000; step++) {
                if (random.nextInt(500) == 0) {
                    crash();
                } else if (random.nextInt(200) == 0) {
                    nucleus.modify(pick(List.of("SYNCC", "FEOFPL")));
                }
                pick(actors).act();
            }
        }
        assertThat(seen)
                .contains(END, HELD, MISSING, "rsp 98/0", "rsp 144/0", "rsp 2/0", "rsp 22/19", "rsp 21/1", "rsp 21/10");
    }

    private void crash() {
        nucleus.modify("CANCEL");
        nucleus.start();
        actors.forEach(Actor::drop);
        // ISNs that only lost transactions had may be given out again.
        ControlBlock next = block("L1").option(2, 'F');
        actors.get(0).link.call(next);
        assertThat(next.isn() - 1).isBetween(model.rows.isEmpty() ? 0 : model.rows.lastKey(), model.top);
        model.top = next.isn() - 1;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String letters(String alphabet, int count) {
        return random.ints(count, 0, alphabet.length())
                .mapToObj(i -> alphabet.substring(i, i + 1))
                .collect(joining());
    }

    private String valueOf(String field) {
        return switch (field) {
            case "AA" -> letters("ABCab[12", 2);
            case "AB" -> letters("012", 2);
            case "S1" -> valueOf("AC") + valueOf("AB");
            default -> letters("ABa1", 1);
        };
    }

    private Search condition(String field) {
        String low = valueOf(field);
        String high = valueOf(field);
        String except = valueOf(field);
        Function<Predicate<String>, Predicate<Model.Row>> any =
                test -> row -> row.of(field).stream().anyMatch(test);
        return pick(List.of(
                new Search(field, low, any.apply(low::equals)),
                new Search(field + ",NE", low, any.apply(value -> !value.equals(low))),
                new Search(field + ",GT", low, any.apply(value -> model.text.compare(value, low) > 0)),
                new Search(field + ",LE", low, any.apply(value -> model.text.compare(value, low) <= 0)),
                new Search("PA2", letters("B", 1), row -> row.occurrences().startsWith("B", 1)),
                new Search(
                        field + ",S," + field + ",N," + field,
                        low + high + except,
                        any.apply(value -> model.text.compare(value, low) >= 0
                                && model.text.compare(value, high) <= 0
                                && !value.equals(except)))));
    }

    /** @param connectors from the one that binds least */
    private Search search(String connectors) {
        if (connectors.isEmpty()) {
            return condition(pick(List.of("AA", "AB", "AC", "AZ", "PA", "S1")));
        }
        Search left = search(connectors.substring(1));
        if (random.nextInt(3) > 0) {
            return left;
        }
        Search right = search(connectors);
        return new Search(
                left.buffer() + "," + connectors.charAt(0) + "," + right.buffer(),
                left.values() + right.values(),
                connectors.matches("[YD].*")
                        ? left.test().and(right.test())
                        : left.test().or(right.test()));
    }

    private final class Actor {
        private final Model.User user;
        private final Map<String, List<Long>> lists = new HashMap<>();
        private LinkRoutine link = nucleus.user("USER");
        private ControlBlock sequence;
        private Model.Entry last;
        private String start;
        private Deque<Long> unread;

        Actor(Model.User user) {
            this.user = user;
        }

        void act() {
            pick(List.<Runnable>of(
                            this::add,
                            this::add,
                            this::change,
                            this::change,
                            this::delete,
                            this::hold,
                            this::release,
                            this::end,
                            this::subtransaction,
                            this::releaseCommandId,
                            this::readByIsn,
                            this::readOn,
                            this::readOn,
                            this::readOn,
                            this::find,
                            this::find,
                            this::combine,
                            this::getNext))
                    .run();
        }

        private void expect(String actual, Object expected) {
            assertThat(actual).isEqualTo(expected.toString());
            seen.add(actual);
        }

        private String readRow(ControlBlock block) {
            AdabasBuffer record = AdabasBuffer.record(ROOM);
            return link.call(block, AdabasBuffer.format(Model.FORMAT), record) == 0
                    ? Calls.shown(record)
                    : Calls.outcome(block);
        }

        private long anyIsn() {
            Long near = model.rows.ceilingKey(1 + random.nextLong(model.top + 1));
            return near == null || random.nextInt(8) == 0 ? 1 + random.nextLong(model.top + 3) : near;
        }

        private ControlBlock noWait(String code, long isn) {
            return block(code).isn(isn).option(1, 'R');
        }

        private void add() {
            boolean given = random.nextInt(4) == 0;
            long isn = given ? anyIsn() : model.top + 1;
            store(
                    noWait(given ? "N2" : "N1", given ? isn : 0),
                    isn,
                    Model.Row.EMPTY,
                    !model.canHold(user, isn, true) ? HELD : model.rows.containsKey(isn) ? MISSING : null);
        }

        private void change() {
            long isn = anyIsn();
            boolean holds = random.nextInt(4) > 0;
            store(
                    noWait("A1", isn).option(2, holds ? 'H' : ' '),
                    isn,
                    model.rows.getOrDefault(isn, Model.Row.EMPTY),
                    !holds && !user.exclusively.getOrDefault(isn, false) ? "rsp 144/0" : refusal(isn, true));
        }

        private String refusal(long isn, boolean exclusive) {
            return !model.canHold(user, isn, exclusive) ? HELD : model.rows.containsKey(isn) ? null : MISSING;
        }

        private void store(ControlBlock block, long isn, Model.Row old, String refusal) {
            String key = random.nextInt(3) == 0 ? "__" : valueOf("AA");
            String number = valueOf("AB");
            String plain = letters("ABa1_", 1);
            String letters = letters("ABa1_", 2);
            int value = random.nextInt(3);
            int occurrence = random.nextInt(3) + (mainframe && random.nextInt(40) == 0 ? 254 : 0);
            boolean keyToo = random.nextBoolean();
            Model.Row row = new Model.Row(
                    keyToo ? key : old.key(),
                    number,
                    plain,
                    put(old.values(), value, letters.charAt(0)).replace("_", ""),
                    put(old.occurrences(), occurrence, letters.charAt(1)).replaceFirst("_*$", ""));
            String outcome = write(
                    link,
                    block,
                    "AB-AC,AZ%d,PA%d%s.".formatted(value + 1, occurrence + 1, keyToo ? ",AA" : ""),
                    (number + plain + letters + key).replace('_', ' '));
            expect(outcome, refusal != null ? refusal : model.write(user, isn, row) ? OK : "rsp 98/0");
            assertThat(outcome.equals(OK) ? block.isn() : isn).isEqualTo(isn);
        }

        private static String put(String letters, int index, char letter) {
            return new StringBuilder(letters + "_".repeat(index + 1))
                    .replace(index, index + 1, Character.toString(letter))
                    .toString();
        }

        private void delete() {
            long isn = anyIsn();
            String refusal = refusal(isn, true);
            expect(call(link, noWait("E1", isn)), refusal == null && model.write(user, isn, null) ? OK : refusal);
        }

        private void hold() {
            long isn = anyIsn();
            char mode = pick(List.of(' ', 'S', 'C'));
            String refusal = refusal(isn, mode == ' ');
            expect(readRow(noWait("L4", isn).option(3, mode)), refusal == null ? model.rows.get(isn) : refusal);
            if (refusal == null && mode != 'C') {
                model.hold(user, isn, mode == ' ');
            }
        }

        private void release() {
            long isn = random.nextBoolean() ? 0 : anyIsn();
            user.exclusively.keySet().removeIf(held -> (isn == 0 || held == isn) && !user.before.containsKey(held));
            expect(
                    call(link, block("RI").isn(isn)),
                    isn == 0 && !user.before.isEmpty() ? "rsp 2/0" : user.before.containsKey(isn) ? MISSING : OK);
        }

        private void end() {
            String code = pick(List.of("ET", "ET", "ET", "ET", "ET", "ET", "BT", "BT", "BT", "CL", "drop"));
            if (!code.equals("drop") && !end(code)) {
                return;
            }
            if (code.matches("CL|drop")) {
                drop();
            }
        }

        /** Returns false if the last subtransaction fails its check. */
        private boolean end(String code) {
            char option = code.equals("CL") ? ' ' : pick(List.of(' ', ' ', 'M', 'P'));
            boolean shares = !code.equals("CL") && random.nextInt(8) == 0;
            List<Long> listed = user.exclusively.keySet().stream()
                    .sorted()
                    .filter(any -> random.nextInt(4) == 0)
                    .toList();
            Map<Long, Boolean> kept = new HashMap<>(user.exclusively);
            kept.keySet().removeIf(isn -> option == ' ' ? !shares : listed.contains(isn) == (option == 'M'));
            kept.replaceAll((isn, exclusive) -> exclusive && !shares);
            boolean passes = code.equals("BT") || model.check(user);
            expect(
                    call(link, block(code).option(1, option).option(3, shares ? 'H' : ' '), Calls.listing(listed)),
                    passes ? OK : "rsp 98/0");
            if (passes) {
                model.end(user, !code.equals("BT"));
                user.exclusively.putAll(kept);
            }
            return passes;
        }

        private void subtransaction() {
            int wanted = random.nextInt(user.lastSavepoint + 2);
            ControlBlock block =
                    block(pick(List.of("ET", "ET", "BT"))).option(1, 'S').commandId(wanted);
            String outcome = call(link, block);
            if (user.savepoints.isEmpty()) {
                expect(outcome, "rsp 22/19");
            } else if (block.command().equals("ET")) {
                expect(
                        outcome + block.commandId(),
                        model.check(user) ? OK + model.addSavepoint(user) : "rsp 98/0" + wanted);
            } else if (wanted > user.lastSavepoint) {
                expect(outcome, "rsp 21/10");
            } else {
                int reached = model.backTo(user, wanted);
                expect(outcome + block.commandId(), (reached == wanted ? OK : "rsp 2/5") + reached);
            }
        }

        /** Only a few of the options release a sequence. */
        private void releaseCommandId() {
            char option = pick(List.of('C', 'D', 'E', 'F', 'G', 'I', 'O', 'X', 'S'));
            expect(call(link, block("RC").commandId("SEQ").option(1, option)), OK);
            if (option == 'S' && sequence != null && sequence.command().equals("L3")) {
                expect(batch(link, sequence, Model.FORMAT, ROOM, 1), "rsp 21/1");
            }
            sequence = option == 'S' ? null : sequence;
        }

        void drop() {
            link.close();
            link = nucleus.user("USER");
            model.end(user, false);
            user.savepoints.clear();
            if (random.nextBoolean()) {
                call(link, block("OP").option(1, 'S'), Calls.record("."));
                user.savepoints.put(0, new HashMap<>());
            }
            lists.clear();
            sequence = null;
            unread = null;
        }

        /** What a multifetch with room for {@code room} elements gives of these, which are a record buffer and its ISN and quantity. */
        private String batchOf(List<Map.Entry<String, String>> items, int room) {
            List<Map.Entry<String, String>> taken = items.subList(0, Math.min(room, items.size()));
            return items.isEmpty()
                    ? END
                    : taken.stream().map(Map.Entry::getKey).collect(joining()).replace(' ', '_')
                            + taken.stream()
                                    .map(item -> " " + item.getKey().length() + ":0:" + item.getValue())
                                    .collect(joining())
                            + (items.size() < room ? " 0:3:0:0" : "");
        }

        private List<Map.Entry<String, String>> records(Stream<Long> isns) {
            return isns.map(isn -> Map.entry(model.rows.get(isn).toString(), isn + ":0"))
                    .toList();
        }

        private void readByIsn() {
            long isn = anyIsn();
            boolean up = random.nextBoolean();
            expect(readRow(block("L1").isn(isn)), Objects.toString(model.rows.get(isn), MISSING));
            expect(
                    batch(link, block("L1").isn(isn).option(1, 'M').option(2, up ? 'I' : 'J'), Model.FORMAT, ROOM, 3),
                    batchOf(
                            records((up
                                            ? model.rows.tailMap(isn, true)
                                            : model.rows.headMap(isn, true).descendingMap())
                                    .keySet().stream()),
                            3));
        }

        /** Continues an L2, L3 or L9 that others have changed things under. */
        private void readOn() {
            if (sequence == null) {
                String descriptor = pick(DESCRIPTORS);
                sequence = block(pick(List.of("L2", "L3", "L3", "L9")))
                        .commandId("SEQ")
                        .additions1(descriptor)
                        .option(1, 'M')
                        .option(2, pick(List.of('A', 'D')));
                start = valueOf(descriptor);
                last = null;
            }
            String descriptor = sequence.additions1().substring(0, 2);
            boolean physical = sequence.command().equals("L2");
            boolean histogram = sequence.command().equals("L9");
            int direction = sequence.option(2) == 'D' && !physical ? -1 : 1;
            List<Model.Entry> all = physical
                    ? model.rows.keySet().stream()
                            .map(isn -> new Model.Entry(start, 0, isn))
                            .toList()
                    : model.index(descriptor, direction < 0);
            List<Model.Entry> rest = all.stream()
                    .filter(entry -> direction * model.text.compare(entry.value(), start) >= 0)
                    .map(entry -> histogram ? new Model.Entry(entry.value(), entry.occurrence(), 0) : entry)
                    .distinct()
                    .filter(entry -> last == null || direction * model.order.compare(entry, last) > 0)
                    .toList();
            int room = 1 + random.nextInt(12);
            expect(
                    batch(
                            link,
                            sequence,
                            histogram ? descriptor + "." : Model.FORMAT,
                            ROOM,
                            room,
                            AdabasBuffer.search(descriptor + "."),
                            value(start)),
                    batchOf(
                            !histogram
                                    ? records(rest.stream().map(Model.Entry::isn))
                                    : rest.stream()
                                            .map(entry -> Map.entry(
                                                    entry.value(),
                                                    entry.occurrence() + ":"
                                                            + all.stream()
                                                                    .filter(other ->
                                                                            model.byValue.compare(other, entry) == 0)
                                                                    .count()))
                                            .toList(),
                            room));
            last = rest.size() < room ? null : rest.get(room - 1);
            sequence = last == null ? null : sequence;
        }

        private void expectList(ControlBlock block, List<Long> expected, AdabasBuffer... buffers) {
            expect(
                    isns(link, block, 999, buffers) + block.isnQuantity() + " " + block.isn(),
                    expected + "" + expected.size() + " " + (expected.isEmpty() ? 0 : expected.get(0)));
        }

        private void find() {
            Search search = search("YRDO");
            AdabasBuffer[] buffers = {AdabasBuffer.search(search.buffer() + "."), value(search.values())};
            List<Long> hits = model.find(search.test());
            if (random.nextBoolean()) {
                String name = pick(List.of("ONE ", "TWO "));
                expectList(block("S1").commandId(name).option(1, 'H').option(2, 'I'), hits, buffers);
                lists.put(name, hits);
                return;
            }
            List<String> keys = List.of(pick(DESCRIPTORS), pick(DESCRIPTORS));
            boolean descending = random.nextBoolean();
            ControlBlock sorted =
                    block("S2").additions1(String.join("", keys)).option(1, 'I').option(2, descending ? 'D' : ' ');
            unread = new ArrayDeque<>(model.sort(hits, keys, descending));
            expectList(sorted, List.copyOf(unread), buffers);
            expect(
                    isns(link, sorted.commandId("NEXT"), 2, buffers),
                    Stream.generate(unread::poll)
                            .limit(2)
                            .filter(Objects::nonNull)
                            .toList());
        }

        private void getNext() {
            if (unread != null) {
                while (!unread.isEmpty() && !model.rows.containsKey(unread.peek())) {
                    unread.remove();
                }
                expect(
                        readRow(block("L1").commandId("NEXT").option(2, 'N')),
                        unread.isEmpty() ? END : model.rows.get(unread.remove()));
            }
        }

        private void combine() {
            char operator = pick(List.of('D', 'O', 'N'));
            ControlBlock block = block("S8").additions1("ONE TWO").option(2, operator);
            if (lists.size() < 2) {
                expect(call(link, block), "rsp 21/6");
                return;
            }
            List<Long> one = lists.get("ONE ");
            List<Long> two = lists.get("TWO ");
            expectList(
                    block,
                    Stream.concat(one.stream(), two.stream())
                            .distinct()
                            .sorted()
                            .filter(isn ->
                                    operator == 'O' || (one.contains(isn) && two.contains(isn) == (operator == 'D')))
                            .toList());
            String descriptor = pick(DESCRIPTORS);
            expectList(
                    block("S9").additions1(descriptor).additions4("ONE"), model.sort(one, List.of(descriptor), false));
        }
    }
}
