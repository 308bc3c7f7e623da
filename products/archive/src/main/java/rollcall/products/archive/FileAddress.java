package rollcall.products.archive;

/** Where an Adabas file is. */
record FileAddress(int database, int file) {
    @Override
    public String toString() {
        return "database " + database + " file " + file;
    }
}
