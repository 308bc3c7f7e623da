package rollcall.smarts.terminal;

import java.io.IOException;
import java.util.Map;
import rollcall.api.JobStep;
import rollcall.operator.access.FilesRead;
import rollcall.operator.console.JobLog;

/** A job step as the TIB sees it that runs its program. No limit on time or calls applies to it. */
public interface AttachedStep extends JobStep {
    int MAX_RETURN_CODE = 4095;

    String jobId();

    /** The files that the step's job has read. */
    FilesRead filesRead();

    /** The log of the step's job, which gets the program's WTO and WTOR. */
    JobLog log();

    /** Puts what the program has told the operator into the job's own log, too. */
    void keepInLog(String text);

    /** A line for its SYSOUT. */
    void print(String line);

    /** For a native program: the variables that give it its PARM and lead it to its data sets. */
    Map<String, String> environment() throws IOException;

    /** Told of each program that begins on the TIB, so that it can be cancelled. */
    void began(RunningProgram program);
}
