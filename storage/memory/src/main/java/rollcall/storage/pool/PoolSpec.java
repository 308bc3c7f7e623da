package rollcall.storage.pool;

import java.util.List;

/**
 * What a buffer pool is made of.
 *
 * @param growsSubpools whether a request larger than every buffer creates a subpool for it
 * @param maxBytes the pool's share of the region, past which it does not grow
 */
public record PoolSpec(String name, List<SubpoolSpec> subpools, boolean growsSubpools, long maxBytes) {}
