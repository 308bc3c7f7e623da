package rollcall.nucleus.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import rollcall.nucleus.record.RecordId;

/** Brings a store from format version 1 to 2, in which values have checksums. The buckets get new names, so none is read in the wrong form. */
final class ChecksumMigration {
    private final Environment environment;
    private final Accesses.Tally tally = new Accesses.Tally();

    private ChecksumMigration(Environment environment) {
        this.environment = environment;
    }

    static void run(Environment environment) {
        ChecksumMigration migration = new ChecksumMigration(environment);
        migration.moveState();
        migration.moveImages();
        migration.move("catalogue", Store.FILES);
        for (String name : environment.names()) {
            if (name.endsWith(".records")) {
                migration.move(name, name.replace(".records", StoredFile.RECORDS));
            } else if (name.endsWith(".segments")) {
                migration.move(name, name.replace(".segments", StoredFile.SEGMENTS));
            }
        }
    }

    private Bucket old(String name) {
        return environment.bucket(name, Bucket.Kind.PLAIN, false, tally);
    }

    private Bucket created(String name) {
        return environment.bucket(name, Bucket.Kind.CHECKED, true, tally);
    }

    private void move(String from, String to) {
        Bucket old = old(from);
        old.forEach(created(to)::append);
        old.drop();
    }

    private void moveState() {
        Bucket meta = old(Store.META);
        Bucket state = created(Store.STATE);
        for (String name : List.of("checkpoint", "passwords", "restored")) {
            byte[] key = name.getBytes(US_ASCII);
            byte[] value = meta.get(key);
            if (value != null) {
                state.put(key, value);
                meta.delete(key);
            }
        }
    }

    private void moveImages() {
        Bucket undo = old("undo");
        SavedImages images = new SavedImages(created(Store.IMAGES));
        undo.forEach((key, image) -> {
            ByteBuffer in = ByteBuffer.wrap(key);
            long transaction = in.getLong();
            images.put(
                    new RecordId(in.getInt(), in.getLong()),
                    transaction,
                    in.get() == 0 ? Optional.empty() : Optional.of(image));
        });
        undo.drop();
    }
}
