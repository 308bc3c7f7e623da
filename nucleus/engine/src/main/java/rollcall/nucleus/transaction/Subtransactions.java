package rollcall.nucleus.transaction;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Consumer;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.store.StoredFile;

/** The subtransactions of a transaction that {@linkplain Transaction#useSubtransactions uses them}. For the database's thread. */
public final class Subtransactions {
    private final LoggedStore logged;
    private final Transaction transaction;

    /** Do not keep it beyond one command. */
    public Subtransactions(DurableStore database, Transaction transaction) {
        logged = database.current();
        this.transaction = transaction;
    }

    /** Names each record that the present subtransaction has changed. The action may change nothing. */
    public void forEachChange(Consumer<RecordChange> action) {
        Savepoints.Savepoint last = requireNonNull(transaction.savepoints).last();
        last.images().forEach(logged.store.images(), last.keyIn(transaction), (record, before) -> {
            if (Isns.isValid(record.isn())) {
                action.accept(new RecordChange(
                        record, before, Optional.ofNullable(fileOf(record).read(record.isn()))));
            }
        });
    }

    /** Gives response 98 if the present subtransaction has left a unique value twice. */
    public void checkUniqueValues() {
        forEachChange(change -> change.after().ifPresent(image -> {
            StoredFile file = fileOf(change.record());
            logged.uniqueValues.check(
                    transaction,
                    file,
                    change.record().isn(),
                    change.before().map(file::expand).orElse(null),
                    file.expand(image));
        }));
    }

    private StoredFile fileOf(RecordId record) {
        return logged.store.file(record.file()).orElseThrow();
    }

    /**
     * Undoes everything since a savepoint, by further changes. Gives response 21 if the transaction never had it.
     *
     * @param undone gets each of these changes, but for those of the segments of large objects
     */
    public void backOutTo(int savepoint, Consumer<RecordChange> undone) {
        logged.backOutTo(transaction, savepoint, change -> {
            if (Isns.isValid(change.record().isn())) {
                undone.accept(change);
            }
        });
    }
}
