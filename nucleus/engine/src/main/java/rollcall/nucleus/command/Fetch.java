package rollcall.nucleus.command;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.CommandIds;
import rollcall.nucleus.session.HoldMode;
import rollcall.nucleus.store.DamagedRecord;
import rollcall.nucleus.store.StoredFile;
import rollcall.svc.router.ResponseCode;

/** The common part of all reads: takes records, or with multifetch as many as fit, holds them and moves the sequence on. */
final class Fetch {
    /**
     * One record or descriptor value.
     *
     * @param quantity for a value, how many records have it; 0 for a record
     * @param position where the sequence stands once this has been returned
     */
    record Found(
            long isn,
            long quantity,
            int storedLength,
            Delivery.Content content,
            CommandIds.@Nullable Position position,
            Supplier<Optional<Found>> next) {

        /** Stands for a damaged record, so that a sequence can move past it. */
        static Found damaged(DamagedRecord damage, CommandIds.@Nullable Position position) {
            return new Found(
                    damage.record(0).isn(),
                    0,
                    0,
                    (format, out, limit, dialect) -> {
                        throw damage;
                    },
                    position,
                    Optional::empty);
        }
    }

    private final Request request;
    private final StoredFile file;
    private final @Nullable HoldMode mode;

    Fetch(Request request, StoredFile file, @Nullable HoldMode mode) {
        this.request = request;
        this.file = file;
        this.mode = mode;
    }

    /** Reads a record that belongs to no sequence. */
    Outcome single(Found record) {
        return run(Optional.of(record), () -> {}, false);
    }

    /** @param release ends the sequence */
    Outcome run(Optional<Found> first, Runnable release) {
        return run(first, release, true);
    }

    private Outcome run(Optional<Found> first, Runnable release, boolean goesOn) {
        request.releaseSequenceHolds();
        if (first.isEmpty()) {
            release.run();
            request.formatIds().release();
            throw new ResponseException(ResponseCode.END_OF_DATA);
        }
        Delivery delivery = new Delivery(request, file, Batching.of(request.block));
        try {
            delivery.shape(first.get().content());
        } catch (DamagedRecord e) {
            pass(first.get());
            throw e;
        }
        if (mode != null && !request.canHold(first.get().isn(), mode)) {
            return Outcome.WAITS;
        }
        take(first.get(), delivery);
        // A client takes a short batch for the end of the data, so fill it as far as the buffers allow.
        for (Found last = first.get(); goesOn && !delivery.isFull(); ) {
            Optional<Found> next = last.next().get();
            if (next.isEmpty()) {
                delivery.addFailure(ResponseCode.END_OF_DATA, 0);
                // A generated ID is never used again, so it can stay for a caller who wants response 3 once more.
                if (!request.user.commandIds().wasGenerated(request.block.commandId())) {
                    release.run();
                    request.formatIds().release();
                }
            }
            if (next.isEmpty() || !takeFurther(next.get(), delivery)) {
                break;
            }
            last = next.get();
        }
        delivery.finish();
        return Outcome.DONE;
    }

    /** What does not fit, or would have to be waited for, is left for the next call. */
    private boolean takeFurther(Found found, Delivery delivery) {
        try {
            delivery.shape(found.content());
            boolean free = mode == null || request.isFree(found.isn(), mode);
            if (free) {
                take(found, delivery);
            }
            return free;
        } catch (DamagedRecord e) {
            pass(found);
            request.database().reportDamage(e.record(found.isn()));
            delivery.addFailure(e.response(), found.isn());
            return false;
        } catch (ResponseException e) {
            if (e.response() != ResponseCode.BUFFER_TOO_SMALL) {
                delivery.addFailure(e.response(), found.isn());
            }
            return false;
        }
    }

    /** Moves the sequence on to a record. */
    private void pass(Found found) {
        if (found.position() != null) {
            request.user.commandIds().keep(request.block, found.position());
        }
        request.user.commandIds().generateFor(request.block);
        request.block.isn(found.isn());
    }

    private void take(Found found, Delivery delivery) {
        pass(found);
        if (mode != null) {
            request.hold(found.isn(), mode);
        }
        delivery.add(found.isn(), found.quantity(), found.storedLength());
        if (found.quantity() > 0) {
            request.block.isnQuantity(found.quantity());
        }
    }
}
