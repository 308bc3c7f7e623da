package rollcall.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** The job step that a program is running as. What it writes to its terminal goes to the DD SYSOUT. */
public interface JobStep {
    String jobName();

    String stepName();

    /** The PARM of the EXEC statement; empty if it has none. */
    String parm();

    boolean has(String ddName);

    /**
     * Reads a DD from its start, with whatever is concatenated to it. In-stream data is UTF-8.
     *
     * @throws IOException if the step has no such DD
     */
    InputStream read(String ddName) throws IOException;

    /**
     * Writes a DD. A data set gets what is written when the step ends without an abend; SYSOUT gets it at once.
     *
     * @throws IOException if the step has no such DD, or it cannot be written to
     */
    OutputStream write(String ddName) throws IOException;

    /** Sets the step's condition code, from 0 to 4095. It is 0 unless set. */
    void setReturnCode(int code);
}
