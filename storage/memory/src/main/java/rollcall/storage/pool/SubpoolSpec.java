package rollcall.storage.pool;

import rollcall.storage.region.Residence;

/** A subpool starts with {@code count} buffers and grows by {@code expansion} at a time, or not at all if that is 0. */
public record SubpoolSpec(int elementBytes, int count, int expansion, Residence residence) {}
