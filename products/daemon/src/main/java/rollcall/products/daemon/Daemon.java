package rollcall.products.daemon;

import static rollcall.products.daemon.DaemonMessages.CORD04I;
import static rollcall.products.daemon.DaemonMessages.RCL0601;
import static rollcall.products.daemon.DaemonMessages.RCL0602;
import static rollcall.products.daemon.DaemonMessages.RCL0603;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import rollcall.operator.cards.Parameter;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.svc.server.DaemonService;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.VerbServer;

/** Hosts services, and takes the operator's commands for them. */
final class Daemon extends VerbServer {
    private final ServerContext context;
    private final List<String> absent;
    private final List<DaemonService> services = new ArrayList<>();

    /** @param absent the services that no card names */
    Daemon(ServerContext context, List<Parameter> parameters, List<String> absent) {
        this.absent = absent;
        this.context = context;
        for (String name : List.of("STOP", "SHUTDOWN", "ADAEND")) {
            verbs.add(name, "End the daemon", (command, response) -> {
                context.task().completeAtEnd(response);
                stop(response);
            });
        }
        verbs.add(
                "DPARM",
                "Show its cards",
                (command, response) -> parameters.forEach(parameter -> response.wto(echo(parameter))));
    }

    static Notice echo(Parameter parameter) {
        return CORD04I.with(parameter.keyword() + (parameter.value().isOmitted() ? "" : "=" + parameter.value()));
    }

    void host(DaemonService service, List<Parameter> parameters) throws IOException {
        service.start(
                context,
                verbs,
                parameters.stream()
                        .filter(parameter -> service.keywords().contains(parameter.keyword()))
                        .toList());
        services.add(service);
    }

    @Override
    public int doWork() {
        int work = 0;
        for (DaemonService service : services) {
            work += service.doWork();
        }
        return work;
    }

    @Override
    public void stop(MessageSink answer) {
        // At EOJ it is the last to go, and nobody is left to need it.
        services.stream()
                .filter(any -> answer instanceof Response)
                .forEach(service ->
                        service.dependants().ifPresent(text -> answer.wto(RCL0602.with(service.product(), text))));
        // The first job is the address space itself.
        List<String> jobs = context.commands().activeJobs().stream()
                .skip(1)
                .map(job -> job.log().name())
                .filter(name -> !name.equals(context.log().name()))
                .toList();
        if (answer instanceof Response && !jobs.isEmpty()) {
            answer.wto(RCL0603.with(String.join(", ", jobs)));
        }
        halt();
    }

    @Override
    public void close(boolean abended, MessageSink answer) {
        // A later service may need an earlier one until it has ended.
        for (int i = services.size() - 1; i >= 0; i--) {
            services.get(i).close();
        }
    }

    @Override
    public Notice unknownVerb(String verb) {
        Notice unknown = RCL0601.with(verb);
        return absent.isEmpty() ? unknown : unknown.detail("it runs without PRODUCT=" + String.join(" and ", absent));
    }

    @Override
    public Notice badOperand(CommandText command) {
        return RCL0601.with(CommandText.loggable(command.verb() + " " + command.rest()));
    }
}
