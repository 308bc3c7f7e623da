package rollcall.operator.access;

/** A file of a database. File 0 stands for the database's ET data. */
public record FileId(int database, int file) implements Comparable<FileId> {
    /** Stands for the files of something that was stored without a list of them. No user has the right to it. */
    public static final FileId UNKNOWN = new FileId(0, 0);
    /** The reverse of {@link #toString()}. Any other text gives {@link #UNKNOWN}. */
    public static FileId parse(String text) {
        int slash = text.indexOf('/');
        return text.matches("[0-9]{1,5}/[0-9]{1,9}")
                ? new FileId(Integer.parseInt(text.substring(0, slash)), Integer.parseInt(text.substring(slash + 1)))
                : UNKNOWN;
    }

    @Override
    public int compareTo(FileId other) {
        return database != other.database
                ? Integer.compare(database, other.database)
                : Integer.compare(file, other.file);
    }

    @Override
    public String toString() {
        return database + "/" + file;
    }
}
