package rollcall.smarts.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.Location;
import rollcall.smarts.jcl.Dd;
import rollcall.smarts.jcl.JobDefinition;
import rollcall.storage.files.DiskFile;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.OpenFiles;
import rollcall.svc.server.ExclusiveLock;

/** The DD statements of one step, as streams. For one thread at a time. */
final class StepFiles implements AutoCloseable {
    private final JobDefinition.Exec step;
    private final DataSets dataSets;
    private final JobSpool spool;
    private final Runnable checkCancel;
    private final OpenFiles files;
    private final Map<String, OutputStream> outputs = new HashMap<>();
    private final List<DiskFile> direct = new ArrayList<>();

    /** The data sets that printers and native programs write as they go. */
    private final Set<Path> inPlace = new LinkedHashSet<>();

    private final Set<String> asked = new HashSet<>();
    private boolean appends;
    /** By DD name, the files that stand in for a native program's SYSOUT and DISP=MOD, which it would empty on opening. */
    private final Map<String, Path> standIns = new LinkedHashMap<>();

    /** @param checkCancel run before each read and write */
    StepFiles(JobDefinition.Exec step, DataSets dataSets, JobSpool spool, Runnable checkCancel) {
        this.step = step;
        this.dataSets = dataSets;
        this.spool = spool;
        files = new OpenFiles(spool.disk(), List.of());
        this.checkCancel = checkCancel;
    }

    Optional<DataSet> find(String name) {
        asked.add(name);
        return Optional.ofNullable(step.dds().get(name)).map(parts -> new Opened(name, parts));
    }

    /** The first of these that the step has. */
    Optional<DataSet> firstOf(String... names) {
        return Stream.of(names).filter(step.dds()::containsKey).findFirst().flatMap(this::find);
    }

    /** Those with input for which the program has not asked. */
    List<String> unread() {
        return step.dds().entrySet().stream()
                .filter(dd -> !asked.contains(dd.getKey())
                        && !(dd.getValue().get(0) instanceof Dd.Sysout
                                || dd.getValue().get(0) instanceof Dd.Dummy))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Writes lines to the first of these that the step has, or else to the spool under the first name. They count whatever follows. */
    Consumer<String> printer(String... names) {
        String name =
                Stream.of(names).filter(step.dds()::containsKey).findFirst().orElse(names[0]);
        asked.add(name);
        return line -> {
            try {
                output(name, step.dds().getOrDefault(name, List.of(new Dd.Sysout())), true)
                        .write((line + "\n").getBytes(UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    private OutputStream output(String name, List<Dd> parts, boolean atOnce) throws IOException {
        if (!outputs.containsKey(name)) {
            Dd dd = parts.get(0);
            if (dd instanceof Dd.InStream || parts.size() > 1) {
                throw new IOException(name + ": in-stream data and concatenations cannot be written to");
            }
            boolean append = !(dd instanceof Dd.Named named) || named.status() == Dd.Status.MOD;
            if (dd instanceof Dd.Named named && !atOnce) {
                outputs.put(name, files.write(dataSets.fileOf(named), append));
                appends |= append;
            } else if (dd instanceof Dd.Dummy) {
                outputs.put(name, OutputStream.nullOutputStream());
            } else {
                Path file =
                        dd instanceof Dd.Named named ? dataSets.fileOf(named) : spool.file(step.name() + "." + name);
                if (dd instanceof Dd.Named) {
                    inPlace.add(file);
                }
                outputs.put(name, openInPlace(file, append));
            }
        }
        return requireNonNull(outputs.get(name));
    }

    /** The stream has no buffer, so what is written can be read at once. */
    private OutputStream openInPlace(Path path, boolean append) throws IOException {
        DiskFile file = spool.disk().open(path);
        direct.add(file);
        if (!append) {
            file.truncate(0);
        }
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value});
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                file.append(bytes, offset, length);
            }
        };
    }

    /** A variable for each DD, as GnuCOBOL looks for them. */
    Map<String, String> variables() throws IOException {
        Map<String, String> variables = new HashMap<>();
        for (Map.Entry<String, List<Dd>> dd : step.dds().entrySet()) {
            if (!BatchJob.isWithoutEffect(dd.getKey())) {
                variables.put(
                        "DD_" + dd.getKey(),
                        asFile(dd.getKey(), dd.getValue()).toAbsolutePath().toString());
            }
        }
        return variables;
    }

    private Path asFile(String name, List<Dd> parts) throws IOException {
        Opened opened = new Opened(name, parts);
        Dd dd = parts.get(0);
        boolean appended = dd instanceof Dd.Sysout
                || (dd instanceof Dd.Named named && named.status() == Dd.Status.MOD && parts.size() == 1);
        if (!appended && opened.path().isPresent()) {
            inPlace.add(opened.path().get());
            return opened.path().get();
        }
        Path file = dataSets.scratch();
        if (appended) {
            standIns.put(name, file);
        } else {
            Files.copy(opened.read(), file, StandardCopyOption.REPLACE_EXISTING);
        }
        return file;
    }

    /** A line as a record of fixed length. */
    static byte[] filled(String line, int length) throws IOException {
        byte[] text = line.stripTrailing().getBytes(UTF_8);
        if (text.length > length) {
            throw new IOException("a line of in-stream data has more than the " + length + " bytes of a record");
        }
        return StoredValues.padded(text, length);
    }

    /** Makes what was written count. */
    void commit() throws IOException {
        commit(files, appends);
    }

    private void commit(OpenFiles written, boolean isAppending) throws IOException {
        ExclusiveLock lock = isAppending ? dataSets.lockForAppending() : null;
        try (lock) {
            written.commit();
        }
    }

    /** What printers and native programs have written counts however the step has ended, and is on disk when this returns. */
    @Override
    public void close() throws IOException {
        try (files;
                OpenFiles added = new OpenFiles(spool.disk(), List.of())) {
            boolean adds = false;
            for (Map.Entry<String, Path> standIn : standIns.entrySet()) {
                List<Dd> parts = requireNonNull(step.dds().get(standIn.getKey()));
                if (!(parts.get(0) instanceof Dd.Named named)) {
                    Files.copy(standIn.getValue(), output(standIn.getKey(), parts, true));
                } else if (Files.size(standIn.getValue()) > 0 || !Files.exists(dataSets.fileOf(named))) {
                    Files.copy(standIn.getValue(), added.write(dataSets.fileOf(named), true));
                    adds = true;
                }
            }
            commit(added, adds);
            for (Path file : inPlace) {
                dataSets.sync(file);
            }
        } finally {
            for (DiskFile file : direct) {
                file.close();
            }
        }
    }

    private final class Opened implements DataSet {
        private final String name;
        private final List<Dd> parts;

        Opened(String name, List<Dd> parts) {
            this.name = name;
            this.parts = parts;
        }

        @Override
        public String label() {
            return parts.size() == 1 ? labelOf(parts.get(0)) : name;
        }

        private String labelOf(Dd dd) {
            return dd instanceof Dd.Named named
                    ? named.dataSet() + (named.member().isEmpty() ? "" : "(" + named.member() + ")")
                    : name;
        }

        @Override
        public Records records() {
            Dd dd = parts.get(0);
            return dd instanceof Dd.Named named
                    ? dataSets.recordsOf(named)
                    : dd instanceof Dd.InStream data ? data.records() : Records.UNKNOWN;
        }

        @Override
        public Optional<Path> path() {
            try {
                return parts.size() == 1 && parts.get(0) instanceof Dd.Named named
                        ? Optional.of(dataSets.fileOf(named))
                        : Optional.empty();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** Each card has the line that it has in the job or its data set. */
        @Override
        public Deck deck() throws IOException {
            List<Card> cards = new ArrayList<>();
            for (Dd dd : parts) {
                if (dd instanceof Dd.InStream data) {
                    Deck.of(name, String.join("\n", data.lines()))
                            .cards()
                            .forEach(card -> cards.add(new Card(
                                    new Location(
                                            data.first().source(),
                                            data.first().line() + card.where().line() - 1),
                                    card.text())));
                } else {
                    cards.addAll(Deck.read(read(dd), labelOf(dd)).cards());
                }
            }
            return new Deck(label(), cards);
        }

        @Override
        public InputStream read() throws IOException {
            List<InputStream> streams = new ArrayList<>();
            for (Dd dd : parts.stream()
                    .takeWhile(part -> !(part instanceof Dd.Dummy))
                    .toList()) {
                streams.add(read(dd));
            }
            return new FilterInputStream(new SequenceInputStream(Collections.enumeration(streams))) {
                @Override
                public int read(byte[] bytes, int offset, int length) throws IOException {
                    checkCancel.run();
                    return super.read(bytes, offset, length);
                }
            };
        }

        private InputStream read(Dd dd) throws IOException {
            if (dd instanceof Dd.InStream data) {
                return new ByteArrayInputStream(bytesOf(data));
            }
            if (dd instanceof Dd.Sysout) {
                throw new IOException(name + ": SYSOUT cannot be read");
            }
            return dd instanceof Dd.Named named
                    ? files.read(dataSets.fileOf(named), labelOf(dd))
                    : InputStream.nullInputStream();
        }

        /** Lines; or with RECFM=F, records of one length. */
        private byte[] bytesOf(Dd.InStream data) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            for (String line : data.lines()) {
                bytes.writeBytes(
                        data.records().lines()
                                ? (line + "\n").getBytes(UTF_8)
                                : filled(line, data.records().length()));
            }
            return bytes.toByteArray();
        }

        /** Closing it does nothing, since the step does that. */
        @Override
        public OutputStream write() throws IOException {
            return new FilterOutputStream(output(name, parts, false)) {
                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    checkCancel.run();
                    out.write(bytes, offset, length);
                }

                @Override
                public void close() {}
            };
        }
    }
}
