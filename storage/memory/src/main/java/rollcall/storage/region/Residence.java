package rollcall.storage.region;

/** Where in the region storage lies. Only {@code BELOW} is special: it shares the first 16 MiB. */
public enum Residence {
    BELOW,
    ANY,
    DS
}
