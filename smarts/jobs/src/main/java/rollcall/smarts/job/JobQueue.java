package rollcall.smarts.job;

import static rollcall.operator.console.ConsoleMessages.HASP100;
import static rollcall.smarts.job.JobMessages.IEFC452I;
import static rollcall.smarts.job.JobMessages.RCL0403;
import static rollcall.smarts.job.JobMessages.RCL0404;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import rollcall.operator.access.FileId;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Names;
import rollcall.operator.channel.Services;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.Response;
import rollcall.operator.console.SystemConsole;
import rollcall.operator.message.Causes;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.jcl.Dd;
import rollcall.smarts.jcl.Jcl;
import rollcall.smarts.message.Failures;
import rollcall.svc.batch.DataSet;
import rollcall.svc.plugin.JobRunner;
import rollcall.svc.security.Security;
import rollcall.svc.server.SystemDirectory;

/** The jobs of an address space. They begin in order, but one waits while another has its name or wants one of its data sets. Thread-safe. */
public final class JobQueue implements JobRunner {
    /** A user's program keeps a task while it computes, so these must be fewer than the tasks. */
    private static final int INITIATORS = 2;

    private static final int MAX_WAITING = 1000;
    private static final long MAX_WAITING_BYTES = 64 << 20;

    private final SystemDirectory system;
    private final SystemConsole console;
    private final CommandRouter commands;
    private final Services services;
    private final ProgramSteps programs;
    private final Security security;
    private final List<BatchJob> waiting = new ArrayList<>();
    private final List<BatchJob> running = new ArrayList<>();
    private boolean ending;

    public JobQueue(
            SystemDirectory system,
            SystemConsole console,
            CommandRouter commands,
            Services services,
            Security security,
            ProgramSteps programs) {
        this.security = security;
        this.system = system;
        this.console = console;
        this.commands = commands;
        this.services = services;
        this.programs = programs;
    }

    @Override
    public void open() {
        services.offer(SubmitService.NAME, new SubmitService(this, security));
    }

    /** @throws NoticeException if it is not taken */
    public synchronized BatchJob submit(Jcl jcl, Submitter user) {
        if (ending || waiting.size() == MAX_WAITING) {
            throw new NoticeException(
                    RCL0403.with(jcl.jobName(), ending ? "the system is ending" : MAX_WAITING + " jobs are waiting"));
        }
        if (waiting.stream().mapToLong(BatchJob::heapBytes).sum() >= MAX_WAITING_BYTES) {
            throw new NoticeException(
                    RCL0403.with(jcl.jobName(), "the waiting jobs have " + (MAX_WAITING_BYTES >> 20) + " MiB"));
        }
        try {
            BatchJob job = new BatchJob(system, console, jcl, user);
            if (!job.outcome().isDone()) {
                job.whenCancelled(this::initiate);
                waiting.add(job);
                commands.register(job);
                initiate();
            }
            return job;
        } catch (IOException e) {
            throw new NoticeException(RCL0403.with(jcl.jobName(), Causes.of(e)));
        }
    }

    @Override
    public boolean start(String member, String operands, Response response) {
        try {
            Optional<BatchJob> job = Optional.of(member)
                    .filter(Names::isValid)
                    .flatMap(name -> BatchJob.member(system, name))
                    .map(jcl -> submit(
                            jcl.started(member, operands),
                            new Submitter(
                                    security,
                                    security.identityOf(security.isOn() ? security.startedUser(member) : "SYSTEM"),
                                    true)));
            job.ifPresent(started -> {
                boolean wrong = started.outcome().getNow(null) instanceof Outcome.JclError;
                response.echo((wrong
                                ? IEFC452I.with(started.log().name())
                                : HASP100.with("%-8s".formatted(started.log().name()), "INTRDR"))
                        .detail("its output is in spool/" + started.log().id()));
                if (wrong) {
                    response.markRejected();
                }
            });
            return job.isPresent();
        } catch (InputException e) {
            throw new NoticeException(RCL0403.with(member, Failures.describe(e)));
        }
    }

    private synchronized void initiate() {
        List<BatchJob> ahead = new ArrayList<>(running);
        for (BatchJob job : List.copyOf(waiting)) {
            if (job.isCancelled()) {
                waiting.remove(job);
                commands.deregister(job);
                job.run(programs);
                continue;
            }
            if (running.size() < INITIATORS && ahead.stream().noneMatch(other -> clash(job, other))) {
                waiting.remove(job);
                running.add(job);
                Thread initiator = new Thread(() -> run(job), "initiator");
                initiator.setDaemon(true);
                initiator.start();
            }
            ahead.add(job);
        }
    }

    private static boolean clash(BatchJob one, BatchJob other) {
        Map<String, Boolean> theirs = other.claims();
        return one.log().name().equals(other.log().name())
                || one.claims().entrySet().stream()
                        .anyMatch(claim ->
                                theirs.containsKey(claim.getKey()) && (claim.getValue() || theirs.get(claim.getKey())));
    }

    private void run(BatchJob job) {
        try {
            job.run(programs);
        } finally {
            synchronized (this) {
                running.remove(job);
                commands.deregister(job);
                initiate();
                notifyAll();
            }
        }
    }

    /** Empty if it has ended. */
    public synchronized Optional<BatchJob> unfinished(String id) {
        return Stream.concat(running.stream(), waiting.stream())
                .filter(job -> job.log().id().equals(id) && !job.outcome().isDone())
                .findFirst();
    }

    private synchronized Optional<JobStatus> liveStatus(String id) {
        return unfinished(id)
                .map(job -> job.status(running.contains(job) ? JobStatus.Phase.ACTIVE : JobStatus.Phase.INPUT));
    }

    public Optional<JobStatus> status(String id) {
        return Optional.of(id)
                .filter(JobSpool::isId)
                .flatMap(any -> liveStatus(id).or(() -> new JobSpool(system, id).status()));
    }

    /** The files whose values a job's output may have by now. */
    Set<FileId> filesReadBy(String id) throws IOException {
        Optional<BatchJob> live = unfinished(id);
        return live.isPresent() ? live.get().filesRead().all() : new JobSpool(system, id).filesRead();
    }

    /** Of all in the spool, the newest first. Each is read when the stream gets to it. */
    public Stream<JobStatus> statuses() throws IOException {
        return JobSpool.ids(system).stream().flatMap(id -> status(id).stream());
    }

    /** The JCL in a data set, or in a member of one or of {@code proclib/}. */
    public Jcl read(String dataSet, String member) throws IOException {
        Dd.Named dd = new Dd.Named(
                Location.of("the request"),
                dataSet,
                member,
                !member.isEmpty(),
                Dd.Status.SHR,
                Optional.empty(),
                Optional.empty(),
                DataSet.Records.UNKNOWN);
        Path file = new DataSets(system, system.data(), any -> {}).fileOf(dd);
        if (!Files.isRegularFile(file)) {
            return Optional.of(member)
                    .filter(any -> dataSet.matches("(.*\\.)?PROCLIB") && !member.isEmpty())
                    .flatMap(name -> BatchJob.member(system, name))
                    .orElseThrow(() -> new BadValueException(
                            "there is no data/" + dataSet + (member.isEmpty() ? "" : "/" + member)));
        }
        try (InputStream in = Files.newInputStream(file)) {
            String source = system.nameOf(file);
            return new Jcl(source, Deck.textOf(in, source), Map.of());
        }
    }

    @Override
    public synchronized List<Notice> drain() {
        ending = true;
        List<BatchJob> dropped = List.copyOf(waiting);
        waiting.clear();
        for (BatchJob job : dropped) {
            commands.deregister(job);
            job.cancel();
            job.run(programs);
        }
        return running.stream().map(job -> RCL0404.with(job.log().name())).toList();
    }

    @Override
    public void cancelAll() {
        List<BatchJob> jobs;
        synchronized (this) {
            jobs = List.copyOf(running);
        }
        jobs.forEach(BatchJob::cancel);
    }

    @Override
    public synchronized boolean awaitIdle(Duration limit) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!running.isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return running.isEmpty();
    }
}
