package rollcall.smarts.soak;

/** What a soak checks. */
public enum Invariant {
    ANSWERS("every input got exactly one answer or one explained abend"),
    IMAGES("every image came back byte for byte"),
    THREADS("no thread, and no ENQ resource, held two programs"),
    STARVATION("nobody starved"),
    MONEY("money moved between records is conserved"),
    RESOURCES("pools, roll slots, TIBs, holds and Java threads are back at their starting counts"),
    PRODUCTS("the audit log leads to every balance, the archives are whole, and Review has reported"),
    MEMORY("the heap stayed flat");

    private final String claim;

    Invariant(String claim) {
        this.claim = claim;
    }

    public String claim() {
        return claim;
    }
}
