package rollcall.smarts.program;

import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;
import rollcall.api.Area;

/** An area that checks every access, and finds its bytes anew each time, because they may have moved or gone. */
abstract class BoundedArea implements Area {
    final ProgramRun run;
    private final int offset;
    private final int length;

    BoundedArea(ProgramRun run, int offset, int length) {
        this.run = run;
        this.offset = offset;
        this.length = length;
    }

    /** The memory in which it lies at its offset, or null if it is no longer the program's. */
    abstract @Nullable MutableDirectBuffer memory();

    private MutableDirectBuffer reach(int index, int size) {
        run.control.access();
        MutableDirectBuffer memory = memory();
        if (memory == null || index < 0 || size < 0 || index > length - size) {
            throw run.control.unwind(Abends.of(
                    run.program(),
                    new IndexOutOfBoundsException(
                            memory == null
                                    ? "the area has been freed"
                                    : size + " bytes at index " + index + " of an area of " + length)));
        }
        return memory;
    }

    @Override
    public int offset() {
        return offset;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public int getInt(int index) {
        return reach(index, Integer.BYTES).getInt(offset + index);
    }

    @Override
    public void putInt(int index, int value) {
        reach(index, Integer.BYTES).putInt(offset + index, value);
    }

    @Override
    public long getLong(int index) {
        return reach(index, Long.BYTES).getLong(offset + index);
    }

    @Override
    public void putLong(int index, long value) {
        reach(index, Long.BYTES).putLong(offset + index, value);
    }

    @Override
    public byte[] getBytes(int index, int size) {
        DirectBuffer memory = reach(index, size);
        byte[] bytes = new byte[size];
        memory.getBytes(offset + index, bytes);
        return bytes;
    }

    @Override
    public void putBytes(int index, byte[] bytes) {
        reach(index, bytes.length).putBytes(offset + index, bytes);
    }
}
