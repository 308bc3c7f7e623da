package rollcall.smarts.terminal;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What the operator can set about a terminal. For one with a name of its own, this outlasts its sessions. */
public final class Device {
    /** Whether it may be used. */
    public enum Status {
        ACTIVE,
        IGNORED,
        DELETED
    }

    private final String name;
    private final String group;
    /** The TID that TIBTAB keeps for it, if it is defined there. */
    final OptionalInt reservedTid;

    private volatile Status status = Status.ACTIVE;
    private volatile boolean control;
    private volatile boolean stalled;
    volatile @Nullable TerminalSession session;
    volatile ScreenSize size = ScreenSize.NONE;

    Device(String name, String group, OptionalInt reservedTid) {
        this.name = name;
        this.group = group;
        this.reservedTid = reservedTid;
    }

    public String name() {
        return name;
    }

    /** Empty if it is in none. */
    public String group() {
        return group;
    }

    public Optional<TerminalSession> session() {
        return Optional.ofNullable(session);
    }

    /** Empty for a terminal that has no user and no TID of its own. */
    public OptionalInt tid() {
        return session().map(current -> OptionalInt.of(current.tib().tid())).orElse(reservedTid);
    }

    /** The screen size of the terminal that has logged on last. */
    public ScreenSize size() {
        return size;
    }

    public Status status() {
        return status;
    }

    public void setStatus(Status status) {
        this.status = status;
    }

    /** Whether it may enter operator commands. */
    public boolean isControl() {
        return control;
    }

    public void setControl(boolean control) {
        this.control = control;
    }

    /** Whether it is kept from starting programs. */
    public boolean isStalled() {
        return stalled;
    }

    public void setStalled(boolean stalled) {
        this.stalled = stalled;
    }
}
