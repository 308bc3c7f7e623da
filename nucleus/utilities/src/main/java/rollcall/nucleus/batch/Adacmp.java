package rollcall.nucleus.batch;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rollcall.nucleus.exchange.ArchiveReader;
import rollcall.nucleus.exchange.ArchiveWriter;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.nucleus.exchange.DataOptions;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.exchange.RecordWriter;
import rollcall.nucleus.exchange.Rejects;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FdtSource;
import rollcall.nucleus.fdt.Layout;
import rollcall.nucleus.fdt.Platform;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.session.Usage;
import rollcall.nucleus.utility.FileScan;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.Parameter;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.Step;

/** Turns raw data into what ADALOD loads, and back. */
public final class Adacmp extends Utility {
    public Adacmp() {
        super(true, "COMPRESS", "DECOMPRESS");
    }

    @Override
    public Usage usage() {
        return new Usage(
                "Compress data with its field definitions, or decompress it.",
                "COMPRESS --dd DDFDT=examples/data/FINES.NSD --in examples/data/fines.csv --out fines.uld",
                "DDEBAND",
                "DDAUSBA",
                true);
    }

    @Override
    Action plan(UtilityCards cards, Step step) throws IOException {
        DataCards data = new DataCards(cards, Platform.in(step.system().parmlib()));
        long most = cards.count("NUMREC", 0, Isns.MAX);
        return cards.function().equals("COMPRESS")
                ? compress(cards, step, data, most)
                : decompress(cards, step, data, most);
    }

    private static Action compress(UtilityCards cards, Step step, DataCards data, long most) throws IOException {
        boolean isns = cards.flag("USERISN");
        int number = cards.fileIfAny("FILE").orElse(0);
        Optional<Integer> model = cards.fileIfAny("FDT");
        Deck source = cards.definitions().fdtSource();
        List<Parameter> settings = cards.fileSettings();
        Optional<DataSet> layout = step.dd("DDFDT");
        if (Stream.of(model.isPresent(), !source.cards().isEmpty(), layout.isPresent())
                        .filter(given -> given)
                        .count()
                != 1) {
            throw cards.error(
                    "COMPRESS takes its fields from one of these: FNDEF cards, FDT=file, or a layout in DDFDT");
        }
        Optional<Fdt> given = layout.isPresent()
                ? Optional.of(
                        Layout.of(List.of(layout.get().deck()), step::warn).fdt())
                : Optional.of(source)
                        .filter(any -> model.isEmpty())
                        .map(deck -> FdtParser.parse(FdtSource.configured(deck, settings), step::warn));
        DataSet output = step.require("DDAUSBA", "the compressed records");
        return database -> {
            Fdt defined = given.isPresent()
                    ? Platform.in(step.system().parmlib()).applyTo(given.get())
                    : database.port().file(model.orElseThrow()).fdt();
            Fdt fdt = new FdtSource(defined).configure(settings).parse(warning -> {});
            RecordWriter writer = new ArchiveWriter(output.write()).file(new ArchiveWriter.FileHeader(number, 0, fdt));
            if (most == 0) {
                writer.finish();
                step.print("The field definitions are written, without records");
                return 0;
            }
            DataSet input = step.require("DDEBAND", "the raw records; NUMREC=0 does without");
            Rejects rejects = DataCards.rejects(step);
            try (RecordReader reader = data.open(step, input, isns, () -> fdt, rejects)) {
                long count = reader.slice(0, most).under(fdt, input.label()).copyTo(writer, rejects);
                return DataCards.outcome(step, input.label(), count, "compressed", rejects);
            }
        };
    }

    private static Action decompress(UtilityCards cards, Step step, DataCards data, long most) {
        boolean isns = cards.flag("ISN");
        Optional<Integer> file = cards.fileIfAny("INFILE");
        List<Parameter> counts = cards.all("MUPECOUNT");
        DataSet output = step.require("DDAUSBA", "the decompressed records");
        return database -> {
            Rejects rejects = DataCards.rejects(step);
            String source = "file " + file.orElse(0);
            RecordReader reader;
            if (file.isPresent()) {
                reader = FileScan.of(database.port(), file.get()).records();
            } else {
                DataSet input = step.require("DDEBAND", "the compressed records, unless INFILE names a file");
                source = input.label();
                reader = new ArchiveReader(input.read(), source).onlyFile();
            }
            DataOptions options = data.optionsFor(output, isns);
            try (reader;
                    RecordWriter writer = RecordWriter.open(
                            output.write(),
                            new FdtSource(reader.fdt()).configure(counts).parse(warning -> {}),
                            options.with(options.format().orElse(DataFormat.SEQUENTIAL)))) {
                return DataCards.outcome(
                        step, source, reader.slice(0, most).copyTo(writer, rejects), "decompressed", rejects);
            }
        };
    }
}
