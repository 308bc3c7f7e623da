package rollcall.products.racf;

/** Its members are known by their connections. */
final class Group extends Entry {
    static final String SUPERIOR = "SUPGROUP";

    Group(String name) {
        super(name);
    }
}
