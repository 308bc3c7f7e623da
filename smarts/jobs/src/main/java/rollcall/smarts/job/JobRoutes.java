package rollcall.smarts.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.Names;
import rollcall.smarts.jcl.Jcl;
import rollcall.svc.security.Level;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.web.HttpRefusal;
import rollcall.svc.web.Request;
import rollcall.svc.web.Routes;

/** z/OSMF's job services. A user needs no right to their own jobs. Thread-safe. */
public record JobRoutes(SystemDirectory system, JobQueue queue) {
    private static final String BASE = "/zosmf/restjobs/jobs";
    private static final String JOB = BASE + "/{name}/{id}";
    private static final String SYMBOL = "X-IBM-JCL-SYMBOL-";
    private static final Pattern DATA_SET =
            Pattern.compile("//'([A-Z$#@][A-Z0-9$#@.-]{0,43})(?:\\(([A-Z0-9$#@]{1,8})\\))?'");
    private static final int MOST_JOBS = 1000;
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    public void addTo(Routes routes) {
        routes.put(BASE, this::submit);
        routes.get(BASE, this::list);
        routes.get(JOB, request -> request.answer(describe(request, find(request, any -> request.requireDisplay()))));
        routes.get(JOB + "/files", this::listFiles);
        routes.get(JOB + "/files/{file}/records", this::sendRecords);
        routes.put(JOB, request -> {
            if (!request.json().getOrDefault("request", "").equals("cancel")) {
                throw new BadValueException("the only request is cancel; jobs have no class, and are not held");
            }
            request.answer(feedbackOf(cancel(request)));
        });
        routes.delete(JOB, this::purge);
    }

    private void submit(Request request) throws IOException {
        Jcl text;
        if (request.sendsJson()) {
            Matcher name =
                    DATA_SET.matcher(request.json().getOrDefault("file", "").toUpperCase(Locale.ROOT));
            if (!name.matches()) {
                throw new BadValueException("file must be like //'DATA.SET(MEMBER)'");
            }
            text = queue.read(name.group(1), Objects.toString(name.group(2), ""));
        } else {
            text = new Jcl("the JCL", Deck.textOf(new ByteArrayInputStream(request.body()), "the JCL"), Map.of());
        }
        Map<String, String> symbols = request.headers().entrySet().stream()
                .filter(header -> header.getKey().toUpperCase(Locale.ROOT).startsWith(SYMBOL))
                .collect(toMap(
                        header -> Names.checked(header.getKey().substring(SYMBOL.length()), "a symbol"),
                        Map.Entry::getValue,
                        (first, second) -> second));
        String id = queue.submit(
                        new Jcl(text.source(), text.text(), symbols),
                        new Submitter(request.security(), request.identity(), true))
                .log()
                .id();
        request.status(201)
                .answer(describe(request, queue.status(id).orElseThrow(() -> HttpRefusal.notFound("job " + id))));
    }

    private void list(Request request) throws IOException {
        // Asking for one's own id does not bring up the jobs of an earlier user who had it.
        String owner = request.query("owner");
        Predicate<String> owners = patternOf(owner);
        boolean own = owner.isEmpty() || owner.equalsIgnoreCase(request.user());
        Predicate<String> names = patternOf(request.query("prefix"));
        if (!request.query("status").matches("(?i)|\\*|INPUT|ACTIVE|OUTPUT")) {
            throw new BadValueException("status is INPUT, ACTIVE or OUTPUT");
        }
        Predicate<String> phases = patternOf(request.query("status"));
        String id = request.query("jobid").toUpperCase(Locale.ROOT);
        List<JobStatus> jobs = (id.isEmpty() ? queue.statuses() : queue.status(id).stream())
                .filter(job -> (own ? job.belongsTo(request.identity()) : owners.test(job.owner()))
                        && names.test(job.name())
                        && phases.test(job.phase().name()))
                .limit(Math.min(MOST_JOBS, request.number("max-jobs", MOST_JOBS)))
                .toList();
        if (jobs.stream().anyMatch(job -> !job.belongsTo(request.identity()))) {
            request.requireDisplay();
        }
        request.answer(jobs.stream().map(job -> describe(request, job)).toList());
    }

    private static Predicate<String> patternOf(String typed) {
        if (!typed.matches("[A-Za-z0-9$#@*?%]{0,8}")) {
            throw new BadValueException("owner, prefix and status have up to 8 letters, digits or wildcards");
        }
        return Pattern.compile(
                        typed.isEmpty()
                                ? ".*"
                                : typed.replace("$", "\\$")
                                        .replaceAll("[?%]", ".")
                                        .replace("*", ".*"),
                        Pattern.CASE_INSENSITIVE)
                .asMatchPredicate();
    }

    /** @param check what the job of another user needs */
    private JobStatus find(Request request, Consumer<JobStatus> check) {
        JobStatus job = queue.status(request.path("id").toUpperCase(Locale.ROOT))
                .filter(found -> found.name().equalsIgnoreCase(request.path("name")))
                .orElseThrow(
                        () -> HttpRefusal.notFound("job " + request.path("name") + "(" + request.path("id") + ")"));
        if (!job.belongsTo(request.identity())) {
            check.accept(job);
        }
        return job;
    }

    private static String urlOf(Request request, JobStatus job) {
        return request.origin() + BASE + "/" + URLEncoder.encode(job.name(), UTF_8) + "/" + job.id();
    }

    private static Map<String, @Nullable Object> describe(Request request, JobStatus job) {
        Map<String, @Nullable Object> members = new TreeMap<>(Map.of(
                "jobid",
                job.id(),
                "jobname",
                job.name(),
                "owner",
                job.owner(),
                "status",
                job.phase().name(),
                "subsystem",
                "JES2",
                "type",
                "JOB",
                "class",
                "A",
                "url",
                urlOf(request, job),
                "files-url",
                urlOf(request, job) + "/files"));
        members.put("retcode", job.result().isEmpty() ? null : job.result());
        members.put("job-correlator", null);
        members.put(
                "phase",
                List.of(130, 14, 20)
                        .get(job.phase() == JobStatus.Phase.INPUT ? 0 : job.phase() == JobStatus.Phase.ACTIVE ? 1 : 2));
        members.put(
                "phase-name",
                switch (job.phase()) {
                    case INPUT -> "Job is queued for execution";
                    case ACTIVE -> "Job is actively executing";
                    case OUTPUT -> "Job is on the hard copy queue";
                });
        return members;
    }

    private JobStatus readable(Request request) {
        return find(request, any -> request.requireFacility("SPOOL"));
    }

    /** As in JES2, the job's own files count from 2, and those of its steps from 102. */
    private SortedMap<Integer, Path> filesOf(JobStatus job) throws IOException {
        SortedMap<Integer, Path> files = new TreeMap<>();
        new JobSpool(system, job.id())
                .files()
                .forEach(file -> files.put(files.size() + (files.size() < 3 ? 2 : 99), file));
        return files;
    }

    private void listFiles(Request request) throws IOException {
        JobStatus job = readable(request);
        List<Map<String, @Nullable Object>> described = new ArrayList<>();
        for (Map.Entry<Integer, Path> file : filesOf(job).entrySet()) {
            String[] parts = String.valueOf(file.getValue().getFileName()).split("\\.", -1);
            Map<String, @Nullable Object> members = new TreeMap<>(Map.of(
                    "id",
                    file.getKey(),
                    "ddname",
                    parts[parts.length - 1],
                    "stepname",
                    parts.length == 1 ? "JES2" : parts[0],
                    "jobid",
                    job.id(),
                    "jobname",
                    job.name(),
                    "class",
                    "A",
                    "recfm",
                    "V",
                    "byte-count",
                    Files.size(file.getValue()),
                    "records-url",
                    urlOf(request, job) + "/files/" + file.getKey() + "/records"));
            members.put("procstep", parts.length > 2 ? parts[1] : null);
            try (BufferedReader lines = Files.newBufferedReader(file.getValue(), ISO_8859_1)) {
                IntSummaryStatistics lengths =
                        lines.lines().mapToInt(String::length).summaryStatistics();
                members.putAll(Map.of("record-count", lengths.getCount(), "lrecl", Math.max(0, lengths.getMax())));
            }
            described.add(members);
        }
        request.answer(described);
    }

    private void sendRecords(Request request) throws IOException {
        String wanted = request.path("file").replace("JCL", "3");
        JobStatus job = readable(request);
        Path file = filesOf(job).entrySet().stream()
                .filter(found -> found.getKey().toString().equals(wanted))
                .findFirst()
                .orElseThrow(() -> HttpRefusal.notFound("spool file " + wanted))
                .getValue();
        // The length comes first, since a running job may go on to another file while this is sent.
        long length = Files.size(file);
        if (!job.belongsTo(request.identity()) && !file.endsWith(JobSpool.JCL)) {
            request.admitValues(queue.filesReadBy(job.id()));
        }
        SpoolRecords.send(request, file, length);
    }

    /** Returns when it has ended. */
    private JobStatus cancel(Request request) {
        JobStatus job = find(request, other -> request.require("OPERCMDS", "MVS.CANCEL." + other.name(), Level.UPDATE));
        queue.unfinished(job.id()).ifPresent(running -> {
            running.cancel();
            running.outcome()
                    .copy()
                    .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .join();
        });
        return job;
    }

    private void purge(Request request) throws IOException {
        JobStatus job = cancel(request);
        new JobSpool(system, job.id()).purge();
        request.answer(feedbackOf(job));
    }

    private static Map<String, Object> feedbackOf(JobStatus job) {
        return Map.of(
                "jobid",
                job.id(),
                "jobname",
                job.name(),
                "original-jobid",
                job.id(),
                "owner",
                job.owner(),
                "member",
                "JES2",
                "sysname",
                "ROLLCALL",
                "status",
                0,
                "message",
                "Request was successful.");
    }
}
