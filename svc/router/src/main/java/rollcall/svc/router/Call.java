package rollcall.svc.router;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.storage.pool.BufferPool;

/**
 * One direct call on its way. Its buffers are copies outside the caller's thread, so the caller can be rolled out, or even
 * end, while the target works on them. From the queue until it is completed, only the target may touch it.
 */
public final class Call {
    private enum State {
        QUEUED,
        SET_ASIDE,
        DONE,
        ABANDONED
    }

    private static final String TOKEN = "ADABAS";

    private final Caller caller;
    private final ControlBlock block;
    private final List<CallBuffer> buffers;
    private final ByteOrder order;
    private final @Nullable BufferPool pool;
    private final List<CallBuffer> spare = new ArrayList<>(0);
    private Command command;
    private long address;
    private boolean translated;
    private byte version;
    private volatile @Nullable Thread sleeper;
    final BooleanSupplier done = this::isDone;
    private final AtomicReference<State> state = new AtomicReference<>(State.QUEUED);
    private volatile @Nullable Runnable listener;
    private boolean transactionOpen;
    private long queuedAt;
    private boolean postponed;
    private @Nullable CommandQueue queue;
    private boolean observed;
    private long completedAt;
    private @Nullable Object account;

    /**
     * A call whose buffers are its own, as those from another process are.
     *
     * @param block filled, and from now on the call's
     * @param order the byte order of binary values in the buffers
     */
    public Call(Caller caller, ControlBlock block, List<CallBuffer> buffers, ByteOrder order) {
        this(caller, block, buffers, order, null);
        translate();
    }

    /** A call that a link routine fills again and again, so that calling allocates nothing. */
    Call(Caller caller, BufferPool pool) {
        this(caller, new ControlBlock(), new ArrayList<>(2), ByteOrder.nativeOrder(), pool);
    }

    private Call(
            Caller caller, ControlBlock block, List<CallBuffer> buffers, ByteOrder order, @Nullable BufferPool pool) {
        this.block = block;
        command = Command.of(block);
        this.order = order;
        this.caller = caller;
        this.buffers = buffers;
        this.pool = pool;
    }

    /** Becomes a new call. Returns false if the pool has no room for so many bytes. */
    boolean copy(ControlBlock original, AdabasBuffer[] originals, int bytes) {
        BufferPool from = requireNonNull(pool);
        address = from.get(bytes, TOKEN, null);
        if (address == BufferPool.NONE) {
            return false;
        }
        buffers.clear();
        long next = address;
        for (int i = 0; i < originals.length; next += originals[i++].size()) {
            if (i == spare.size()) {
                spare.add(new CallBuffer());
            }
            buffers.add(spare.get(i));
            spare.get(i).copy(originals[i], from.region(), next);
        }
        copyBlock(original, block);
        translate();
        transactionOpen = false;
        postponed = false;
        observed = false;
        queue = null;
        account = null;
        if (listener != null || sleeper != null) {
            listener = null;
            sleeper = null;
        }
        state.lazySet(State.QUEUED);
        return true;
    }

    private void translate() {
        translated = Ebcdic.hasCommandCode(block);
        if (translated) {
            version = Ebcdic.toAscii(block);
        }
        command = Command.of(block);
        for (int i = 0; translated && i < buffers.size(); i++) {
            char type = buffers.get(i).type();
            if (type == AdabasBuffer.FORMAT
                    || type == AdabasBuffer.SEARCH
                    || (type == AdabasBuffer.RECORD && command == Command.OP)) {
                buffers.get(i).toAscii();
            }
        }
    }

    /** Whether the caller has written its control block in EBCDIC. The block is in ASCII here, as are the buffers that name fields and that of OP. */
    public boolean isEbcdic() {
        return Ebcdic.isMarked(block);
    }

    /** The control block as its caller is to get it back. */
    public ControlBlock answer() {
        if (!translated) {
            return block;
        }
        ControlBlock answer = new ControlBlock();
        copyBlock(block, answer);
        Ebcdic.back(answer, version, command);
        return answer;
    }

    /** Copies a control block, whatever a caller has done to its position and limit. */
    @SuppressWarnings("ByteBufferBackingArray")
    private static void copyBlock(ControlBlock from, ControlBlock to) {
        System.arraycopy(from.bytes().array(), 0, to.bytes().array(), 0, ControlBlock.LENGTH);
    }

    private void freeBuffers() {
        if (pool != null) {
            pool.free(address, TOKEN, null);
        }
    }

    public Caller caller() {
        return caller;
    }

    public ControlBlock block() {
        return block;
    }

    /** The command code, as parsed when the call was made. */
    public Command command() {
        return command;
    }

    /** Takes a control block that a user exit has rewritten. Nothing else may change the command code. */
    public void replaceBlock(ByteBuffer rewritten) {
        block.bytes().put(0, rewritten, 0, ControlBlock.LENGTH);
        command = Command.of(block);
    }

    /** The byte order of binary values in the buffers. */
    public ByteOrder order() {
        return order;
    }

    public List<CallBuffer> buffers() {
        return buffers;
    }

    public CallBuffer buffer(char type) {
        return buffer(type, 0);
    }

    /** The buffer of a type with this number, from 0. One that was not passed counts as empty. */
    public CallBuffer buffer(char type, int number) {
        int seen = 0;
        for (int i = 0; i < buffers.size(); i++) {
            if (buffers.get(i).type() == type && seen++ == number) {
                return buffers.get(i);
            }
        }
        return CallBuffer.receiving(type, 0);
    }

    public int count(char type) {
        int count = 0;
        for (CallBuffer buffer : buffers) {
            count += buffer.type() == type ? 1 : 0;
        }
        return count;
    }

    /** Tells the caller that the answer will take long, so that it gives up its task at once. */
    public void setAside() {
        if (state.compareAndSet(State.QUEUED, State.SET_ASIDE)) {
            signal();
        }
    }

    /** Says whether the caller has something to lose if the target ends after this call. */
    public void leavesTransactionOpen(boolean open) {
        transactionOpen = open;
    }

    public void complete(ResponseCode response, int subcode, String field) {
        block.respond(response.code(), subcode, field);
        complete();
    }

    /** Completes a call whose target has put the response into the control block itself. */
    public void complete() {
        if (queue != null) {
            completedAt = queue.answered(queuedAt);
        }
        if (state.getAndSet(State.DONE) == State.ABANDONED) {
            freeBuffers();
        } else {
            signal();
        }
    }

    private void signal() {
        LockSupport.unpark(sleeper);
        Runnable toRun = listener;
        if (toRun != null) {
            toRun.run();
        }
    }

    /** Sets what runs, on the target's task, when the call is set aside or done. Look at the call again afterwards. */
    public void onProgress(Runnable action) {
        listener = action;
    }

    /** Has the current Java thread, which is about to park, woken when the call is set aside or done. */
    public void unparkOnProgress() {
        sleeper = Thread.currentThread();
    }

    public boolean isDone() {
        return state.get() == State.DONE;
    }

    public boolean isSetAside() {
        return state.get() == State.SET_ASIDE;
    }

    /** When the call entered its target's queue, by the router's clock. */
    public long queuedAt() {
        return queuedAt;
    }

    void enter(CommandQueue target, long ticks) {
        assert command == Command.of(block) : "the command code was changed after the call was made";
        queue = target;
        queuedAt = ticks;
    }

    /** Whether the target has put this call back into the queue before. */
    public boolean wasPostponed() {
        return postponed;
    }

    void postpone() {
        postponed = true;
        setAside();
    }

    /** Whether a {@link CallObserver} will see this call. */
    public boolean isObserved() {
        return observed;
    }

    void observe(long now) {
        observed = true;
        completedAt = now;
    }

    long completedAt() {
        return completedAt;
    }

    /** Leaves what the target has measured for the observer. */
    public void leaveAccount(Object measured) {
        account = measured;
    }

    public <T> Optional<T> account(Class<T> type) {
        return Optional.ofNullable(account).filter(type::isInstance).map(type::cast);
    }

    /** Whether the caller has a transaction open, as the target has said. */
    public boolean transactionOpen() {
        return transactionOpen;
    }

    /** Copies the answer into the caller's own block and buffers. */
    public void returnTo(ControlBlock callersBlock, AdabasBuffer[] callersBuffers) {
        copyBlock(answer(), callersBlock);
        for (int i = 0; i < callersBuffers.length; i++) {
            buffers.get(i).returnTo(callersBuffers[i]);
        }
    }

    /** Ends the caller's use of this call. Returns true if the buffers were freed now; else the target frees them when it is done. */
    boolean release(boolean wasQueued) {
        boolean over = !wasQueued || isDone() || state.getAndSet(State.ABANDONED) == State.DONE;
        if (over) {
            freeBuffers();
        }
        return over;
    }
}
