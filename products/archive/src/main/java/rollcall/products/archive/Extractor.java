package rollcall.products.archive;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.roaringbitmap.longlong.Roaring64Bitmap;
import rollcall.nucleus.exchange.FieldValues;
import rollcall.nucleus.record.WholeRecords;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Location;
import rollcall.svc.server.ServerContext;

/** The first task of an activity: makes its business objects, from where it had got. It changes nothing but that it defines targets. */
record Extractor(
        ServerContext context,
        Activity activity,
        RecordCalls calls,
        Runnable checkCancel,
        Consumer<BusinessObject> objects) {
    private static final int ISN_BITS = 32;
    private static final int ENTRY_BITS = 48;

    void extract(Action action) throws IOException {
        Selector selector = new Selector(action, calls, checkCancel);
        ScriptFields fields = new ScriptFields(action, selector, calls);
        Supplier<ObjectBuilder> builders = () -> new ObjectBuilder(fields, selector, calls);
        if (action.mode() == Action.Mode.SYNTAX) {
            action.script().forEach(extract -> fields.check(extract, true));
            followScript(action.script(), selector, builders);
            return;
        }
        Path list = activity.fileIn(context.directory(), ".todo");
        if (action.mode() == Action.Mode.USERLIB && !Files.exists(list)) {
            UserLibrary.makeList(action, selector, context.directory(), list);
        }
        try (BufferedReader lines = Files.newBufferedReader(list)) {
            long number = 0;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (++number > activity.progress().position()) {
                    ObjectBuilder builder = builders.get();
                    // A record that has gone is passed over, as a search would.
                    for (ToDoList.Item item :
                            ToDoList.parse(new Card(new Location("the to-do list", number), line), action)) {
                        selector.read(item.source(), item.isn())
                                .ifPresent(found -> builder.run(item.statement(), Map.of(item.source(), found)));
                    }
                    objects.accept(builder.finish(number));
                }
            }
        }
    }

    /** A position is the number of an outermost EXTRACT, and an ISN. */
    private void followScript(List<Script.Extract> script, Selector selector, Supplier<ObjectBuilder> builders) {
        long position = activity.progress().position();
        for (long index = position >> ISN_BITS; index < script.size(); index++) {
            Script.Extract extract = script.get((int) index);
            long base = index << ISN_BITS;
            selector.select(extract, Map.of(), Math.max(0, position - base)).forEachRemaining(found -> {
                ObjectBuilder builder = builders.get();
                extract.statements().forEach(statement -> builder.run(statement, Map.of(extract.file(), found)));
                objects.accept(builder.finish(base + found.isn()));
            });
        }
    }

    /** A position is the number of an archive, and that of an entry. */
    void recall(Activity.Recall recall) throws IOException {
        Manifest run = Manifest.read(Path.of(recall.directory()));
        Roaring64Bitmap tagged = new Roaring64Bitmap();
        // This reads every archive whole, so a damaged one shows before anything is stored.
        for (String source : run.archives().keySet()) {
            Archive.of(run, source).read(entry -> {
                checkCancel.run();
                if (!recall.tag().isEmpty() && Tags.match(entry.tags(), recall.tag())) {
                    tagged.addLong(entry.object());
                }
            });
        }
        Map<String, UnaryOperator<byte[]>> conversions = new HashMap<>();
        for (Map.Entry<String, FileAddress> to : recall.targets().entrySet()) {
            WholeRecords original = Archive.of(run, to.getKey()).header().layout();
            WholeRecords target = calls.target(to.getValue(), original.fdt(), FieldValues.fieldsOf(original.fdt()));
            conversions.put(
                    to.getKey(), image -> target.pack(original.unpack(image).under(target.fdt())));
        }
        long index = 0;
        for (Map.Entry<String, FileAddress> to : recall.targets().entrySet()) {
            long[] position = {index++ << ENTRY_BITS};
            Archive.of(run, to.getKey()).read(entry -> {
                checkCancel.run();
                if (++position[0] > activity.progress().position()
                        && (recall.tag().isEmpty() || tagged.contains(entry.object()))) {
                    objects.accept(new BusinessObject(
                            position[0],
                            List.of(),
                            List.of(new BusinessObject.Stored(
                                    to.getValue(),
                                    entry.isn(),
                                    requireNonNull(conversions.get(to.getKey())).apply(entry.image())))));
                }
            });
        }
    }
}
