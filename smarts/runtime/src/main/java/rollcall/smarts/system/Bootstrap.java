package rollcall.smarts.system;

import org.jspecify.annotations.Nullable;
import rollcall.operator.channel.Services;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.console.JobLog;
import rollcall.operator.console.Syslog;
import rollcall.operator.console.SystemConsole;
import rollcall.svc.server.Endpoints;
import rollcall.svc.server.SystemDirectory;

/** What an address space has before its sysparms are read: enough to talk to the operator. */
record Bootstrap(
        SystemDirectory directory,
        Execution execution,
        SystemConsole console,
        CommandRouter commands,
        Services services,
        Endpoints endpoints,
        JobLog log) {
    static Bootstrap of(SystemDirectory directory, Execution execution, @Nullable Syslog syslog) {
        SystemConsole console = new SystemConsole(execution.calendar(), syslog);
        return new Bootstrap(
                directory,
                execution,
                console,
                new CommandRouter(console),
                new Services(),
                new Endpoints(directory),
                console.openJob("SMARTS"));
    }
}
