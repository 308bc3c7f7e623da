package rollcall.api;

import java.util.List;
import java.util.Map;

/** Passes control between programs. Fetching, linking or transferring to one that does not exist abends with S806. */
public interface Linkage {
    /** How many programs may be linked one inside the other. */
    int MAX_LEVEL = 64;

    /** What came of an attach. */
    enum Attach {
        ATTACHED,
        NO_TIB,
        NOT_FOUND,
        BAD_NAME,
        /** No group can run it, or no buffer was left for its data. */
        NO_STORAGE
    }

    /** ATTACH: starts a program on a TIB of its own, and does not wait for it. */
    Attach attach(String program, String data);

    /** FETCH: ends this program and starts another on the same terminal, which reads {@code data}. It does not return. */
    void fetch(String program, String data);

    /** COLOAD: keeps the present copy of a program for later links and transfers. Returns false if there is none. */
    boolean load(String program);

    /** CODEL: lets go of a loaded program. Returns false if it was not loaded. */
    boolean delete(String program);

    /** COLINK: runs a program to its end, in this thread and Adabas session, with working storage of its own. */
    void link(String program, Area... arguments);

    /** COXCTL: puts a program in the place of this one, in this thread and Adabas session. It does not return. */
    void transfer(String program, Area... arguments);

    /**
     * Calls a C function of {@code loadlib/libNAME.so} and returns its int. It gets the address of each of up to eight arguments,
     * which it may change, and which are followed by a zero byte. It runs inside the address space: nothing stops its loops,
     * and a fault ends the system. A missing library or function abends with S806.
     */
    int callNative(String name, String function, byte[]... arguments);

    /**
     * Calls a product's subprogram, which answers in its parameter area. A name that no installed product has abends the program.
     */
    default void call(String subprogram, byte[] area) {
        throw new UnsupportedOperationException("this linkage has no subprograms");
    }

    /** Calls a product's subprogram that takes named parameters, and returns the lines of its answer. */
    default List<String> call(String subprogram, Map<String, String> parameters) {
        throw new UnsupportedOperationException("this linkage has no subprograms");
    }

    /** Calls a subprogram of Natural SAF Security, such as NSFNPAS, which answers in its parameter area. */
    default void callSecurity(String subprogram, byte[] area) {
        call(subprogram, area);
    }

    /**
     * RVCALL: has Review start, change or list reports.
     *
     * @param parameters such as {@code RVC-FUNCTION} and {@code RVC-REPORT-NAME}, with or without that prefix
     * @return the outcome, such as {@code RVCALL00 Function completed successfully}, and then the results or the cause
     */
    default List<String> callReview(Map<String, String> parameters) {
        return call("RVCALL", parameters);
    }

    /**
     * ADRAPI: adds to a to-do list of Data Archiving, or controls its activities.
     *
     * @param request such as {@code ADD DEMO/TODOLIST MOVE CARS 5} or {@code RUN DEMO/TODOLIST}
     * @return {@code 0000} and any result, or {@code 0008} and the cause
     */
    default String callArchiving(String request) {
        return call("ADRAPI", Map.of("REQUEST", request)).get(0);
    }

    /** What was passed to this program by {@link #link} or {@link #transfer}. */
    List<Area> arguments();
}
