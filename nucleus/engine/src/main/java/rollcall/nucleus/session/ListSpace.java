package rollcall.nucleus.session;

import rollcall.operator.display.Table;

/** The heap that the kept ISN lists of all users take, or their kept formats. */
public final class ListSpace {
    private final long capacity;
    private long used;
    private long peak;

    public ListSpace(long capacity) {
        this.capacity = capacity;
    }

    boolean allows(long bytes) {
        return used + bytes <= capacity;
    }

    void add(long bytes) {
        used += bytes;
        peak = Math.max(peak, used);
    }

    public void addTo(Table resources) {
        resources.add("ISN lists, KiB", capacity >> 10, used >> 10, peak >> 10);
    }
}
