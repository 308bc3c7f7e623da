package rollcall.storage.roll;

/** What came of a rollout. */
public sealed interface RollOutcome {
    /** An image that can be rolled in, or discarded, exactly once. */
    sealed interface Stored extends RollOutcome {
        int length();
    }

    /** An image in a slot of the roll buffer. Once the image is gone, this object can serve for the next. */
    final class InBuffer implements Stored {
        long address;
        int length;

        @Override
        public int length() {
            return length;
        }
    }

    /** An image on a roll data set. */
    record OnDataSet(int dataSet, long offset, int length) implements Stored {}

    /** Neither the roll buffer nor a data set has room. */
    record NoSpace() implements RollOutcome {}

    /** A data set had room, but writing to it failed. */
    record WriteFailed(String cause) implements RollOutcome {}
}
