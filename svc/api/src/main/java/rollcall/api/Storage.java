package rollcall.api;

/**
 * The program's part of its thread. These are the bytes that are rolled out and in, so they are addressed by offset. Running
 * out of them, or a faulty free, abends the program.
 */
public interface Storage {
    /** The program's working storage: zeroed when it is first asked for, and the same area ever after. It cannot grow. */
    Area working(int length);

    /** GETMAIN: obtains zeroed storage. */
    Area getmain(int length);

    /** FREEMAIN. Whatever is not freed goes when the program ends. */
    void freemain(Area area);

    /** An area obtained earlier, from the {@link Area#offset()} that was kept of it. */
    Area at(int offset, int length);
}
