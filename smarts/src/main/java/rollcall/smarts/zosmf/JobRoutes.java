package rollcall.smarts.zosmf;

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
import rollcall.smarts.http.HttpRefusal;
import rollcall.smarts.http.Routes;
import rollcall.smarts.http.Visit;
import rollcall.smarts.jcl.Jcl;
import rollcall.smarts.job.JobQueue;
import rollcall.smarts.job.JobSpool;
import rollcall.smarts.job.JobStatus;
import rollcall.smarts.job.Submitter;
import rollcall.svc.security.Level;
import rollcall.svc.server.SystemDirectory;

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
        routes.get(JOB, visit -> visit.answer(describe(visit, find(visit, any -> visit.requireDisplay()))));
        routes.get(JOB + "/files", this::listFiles);
        routes.get(JOB + "/files/{file}/records", this::sendRecords);
        routes.put(JOB, visit -> {
            if (!visit.json().path("request").asText().equals("cancel")) {
                throw new BadValueException("the only request is cancel; jobs have no class, and are not held");
            }
            visit.answer(feedbackOf(cancel(visit)));
        });
        routes.delete(JOB, this::purge);
    }

    private void submit(Visit visit) throws IOException {
        Jcl text;
        if (visit.sendsJson()) {
            Matcher name = DATA_SET.matcher(visit.json().path("file").asText().toUpperCase(Locale.ROOT));
            if (!name.matches()) {
                throw new BadValueException("file must be like //'DATA.SET(MEMBER)'");
            }
            text = queue.read(name.group(1), Objects.toString(name.group(2), ""));
        } else {
            text = new Jcl("the JCL", Deck.textOf(new ByteArrayInputStream(visit.body()), "the JCL"), Map.of());
        }
        Map<String, String> symbols = visit.headers().entrySet().stream()
                .filter(header -> header.getKey().toUpperCase(Locale.ROOT).startsWith(SYMBOL))
                .collect(toMap(
                        header -> Names.checked(header.getKey().substring(SYMBOL.length()), "a symbol"),
                        Map.Entry::getValue,
                        (first, second) -> second));
        String id = queue.submit(
                        new Jcl(text.source(), text.text(), symbols),
                        new Submitter(visit.security(), visit.user(), true))
                .log()
                .id();
        visit.status(201)
                .answer(describe(visit, queue.status(id).orElseThrow(() -> HttpRefusal.notFound("job " + id))));
    }

    private void list(Visit visit) throws IOException {
        Predicate<String> owners = patternOf(visit.query("owner").isEmpty() ? visit.user() : visit.query("owner"));
        Predicate<String> names = patternOf(visit.query("prefix"));
        if (!visit.query("status").matches("(?i)|\\*|INPUT|ACTIVE|OUTPUT")) {
            throw new BadValueException("status is INPUT, ACTIVE or OUTPUT");
        }
        Predicate<String> phases = patternOf(visit.query("status"));
        String id = visit.query("jobid").toUpperCase(Locale.ROOT);
        List<JobStatus> jobs = (id.isEmpty() ? queue.statuses() : queue.status(id).stream())
                .filter(job -> owners.test(job.owner())
                        && names.test(job.name())
                        && phases.test(job.phase().name()))
                .limit(Math.min(MOST_JOBS, visit.number("max-jobs", MOST_JOBS)))
                .toList();
        if (jobs.stream().anyMatch(job -> !job.owner().equals(visit.user()))) {
            visit.requireDisplay();
        }
        visit.answer(jobs.stream().map(job -> describe(visit, job)).toList());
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
    private JobStatus find(Visit visit, Consumer<JobStatus> check) {
        JobStatus job = queue.status(visit.path("id").toUpperCase(Locale.ROOT))
                .filter(found -> found.name().equalsIgnoreCase(visit.path("name")))
                .orElseThrow(() -> HttpRefusal.notFound("job " + visit.path("name") + "(" + visit.path("id") + ")"));
        if (!job.owner().equals(visit.user())) {
            check.accept(job);
        }
        return job;
    }

    private static String urlOf(Visit visit, JobStatus job) {
        return visit.origin() + BASE + "/" + URLEncoder.encode(job.name(), UTF_8) + "/" + job.id();
    }

    private static Map<String, @Nullable Object> describe(Visit visit, JobStatus job) {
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
                urlOf(visit, job),
                "files-url",
                urlOf(visit, job) + "/files"));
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

    private JobStatus readable(Visit visit) {
        return find(visit, any -> visit.requireFacility("SPOOL"));
    }

    /** As in JES2, the job's own files count from 2, and those of its steps from 102. */
    private SortedMap<Integer, Path> filesOf(JobStatus job) throws IOException {
        SortedMap<Integer, Path> files = new TreeMap<>();
        new JobSpool(system, job.id())
                .files()
                .forEach(file -> files.put(files.size() + (files.size() < 3 ? 2 : 99), file));
        return files;
    }

    private void listFiles(Visit visit) throws IOException {
        JobStatus job = readable(visit);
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
                    urlOf(visit, job) + "/files/" + file.getKey() + "/records"));
            members.put("procstep", parts.length > 2 ? parts[1] : null);
            try (BufferedReader lines = Files.newBufferedReader(file.getValue(), ISO_8859_1)) {
                IntSummaryStatistics lengths =
                        lines.lines().mapToInt(String::length).summaryStatistics();
                members.putAll(Map.of("record-count", lengths.getCount(), "lrecl", Math.max(0, lengths.getMax())));
            }
            described.add(members);
        }
        visit.answer(described);
    }

    private void sendRecords(Visit visit) throws IOException {
        String wanted = visit.path("file").replace("JCL", "3");
        SpoolRecords.send(
                visit,
                filesOf(readable(visit)).entrySet().stream()
                        .filter(file -> file.getKey().toString().equals(wanted))
                        .findFirst()
                        .orElseThrow(() -> HttpRefusal.notFound("spool file " + wanted))
                        .getValue());
    }

    /** Returns when it has ended. */
    private JobStatus cancel(Visit visit) {
        JobStatus job = find(visit, other -> visit.require("OPERCMDS", "MVS.CANCEL." + other.name(), Level.UPDATE));
        queue.unfinished(job.id()).ifPresent(running -> {
            running.cancel();
            running.outcome()
                    .copy()
                    .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .join();
        });
        return job;
    }

    private void purge(Visit visit) throws IOException {
        JobStatus job = cancel(visit);
        new JobSpool(system, job.id()).purge();
        visit.answer(feedbackOf(job));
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
