package rollcall.products.archive;

import rollcall.operator.access.FileId;

/** Where an Adabas file is. */
record FileAddress(int database, int file) {
    @Override
    public String toString() {
        return "database " + database + " file " + file;
    }

    FileId id() {
        return new FileId(database, file);
    }
}
