package rollcall.storage.region;

/** Whole pages of the region, starting at a region address. */
public record Extent(long address, long size) {
    public long end() {
        return address + size;
    }
}
