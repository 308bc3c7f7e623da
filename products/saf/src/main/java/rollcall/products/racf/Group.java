package rollcall.products.racf;

/** A group of users. Its members are known by their connections. */
final class Group extends Entry {
    static final String SUPERIOR = "SUPGROUP";

    Group(String name) {
        super(name);
    }
}
