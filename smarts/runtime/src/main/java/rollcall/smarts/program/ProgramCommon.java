package rollcall.smarts.program;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;
import rollcall.api.Area;
import rollcall.api.Common;
import rollcall.dispatcher.core.Tib;
import rollcall.dispatcher.core.WaitReason;
import rollcall.dispatcher.enq.ResourceTable;
import rollcall.operator.message.NoticeException;

/** COMSTOR, CMPOST, CMWAIT, ENQ and DEQ. */
final class ProgramCommon implements Common {
    private static final int MAX_NAME = 255;

    private final ProgramRun run;
    private final CommonResources shared;
    private final Tib tib;

    ProgramCommon(ProgramRun run, CommonResources shared) {
        this.shared = shared;
        this.run = run;
        tib = run.terminal.tib();
    }

    private String named(String operation, String name) {
        run.control.call(operation);
        return checked(name);
    }

    private String checked(@Nullable String name) {
        if (name == null || name.isEmpty() || name.length() > MAX_NAME) {
            throw run.control.invalid("a name has 1 to " + MAX_NAME + " characters");
        }
        return name;
    }

    @Override
    public Optional<Area> storage(String name, int length) {
        named("COMSTOR", name);
        if (length < 1) {
            throw run.control.invalid("the length is " + length);
        }
        return shared.storage().obtain(name, length).map(block -> {
            if (length > block.length) {
                throw run.control.invalid("common storage " + name + " has " + block.length + " bytes, not " + length);
            }
            return new BoundedArea(run, 0, length) {
                @Override
                @Nullable
                MutableDirectBuffer memory() {
                    return block.memory;
                }
            };
        });
    }

    @Override
    public boolean release(String name) {
        return shared.storage().release(named("COMSTOR", name));
    }

    @Override
    public void post(String event, int code) {
        if (!shared.events().post(named("CMPOST", event), code)) {
            throw run.control.invalid("at most " + Events.MAX_POSTED + " events may be posted at once");
        }
    }

    @Override
    public void clear(String event) {
        shared.events().clear(named("CMPOST", event));
    }

    @Override
    public Optional<Posted> await(Duration timeout, String... events) {
        run.control.call("CMWAIT");
        if (events.length < 1 || events.length > MAX_EVENTS) {
            throw run.control.invalid("a wait names 1 to " + MAX_EVENTS + " events");
        }
        Events.Waiter waiter =
                new Events.Waiter(tib, Stream.of(events).map(this::checked).toList());
        shared.events().add(waiter);
        try {
            run.control.await(run.control.timeout(WaitReason.EVENT, timeout, () -> waiter.result != null));
            return Optional.ofNullable(waiter.result);
        } finally {
            shared.events().remove(waiter);
        }
    }

    @Override
    public void enq(String resource) {
        enq(resource, true);
    }

    @Override
    public void enqShared(String resource) {
        enq(resource, false);
    }

    private void enq(String resource, boolean exclusive) {
        Wait granted = request(resource, exclusive);
        if (granted != Wait.NONE) {
            run.control.await(granted);
        }
    }

    /** Joins the queue for a resource. */
    Wait request(String resource, boolean exclusive) {
        try {
            ResourceTable.Request request = shared.enqs().enq(tib, run.program(), named("ENQ", resource), exclusive);
            return Wait.until(WaitReason.ENQ, request::isGranted).unlessOver();
        } catch (NoticeException e) {
            throw run.control.abend(e.notice());
        }
    }

    @Override
    public void deq(String resource) {
        try {
            shared.enqs().deq(tib, run.program(), named("DEQ", resource));
        } catch (NoticeException e) {
            throw run.control.abend(e.notice());
        }
    }

    void close() {
        shared.enqs().deqAll(tib);
    }
}
