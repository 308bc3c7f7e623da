package rollcall.smarts.terminal;

import java.util.Optional;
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
    final boolean defined;
    private volatile Status status = Status.ACTIVE;
    private volatile boolean control;
    private volatile boolean stalled;
    volatile @Nullable TerminalSession session;

    Device(String name, String group, boolean defined) {
        this.name = name;
        this.group = group;
        this.defined = defined;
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
