package rollcall.nucleus.batch;

import java.io.IOException;
import java.util.Optional;
import java.util.SortedSet;
import rollcall.nucleus.exchange.ArchiveWriter;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.sort.ExternalSort;
import rollcall.nucleus.sort.Keyed;
import rollcall.nucleus.utility.FileScan;
import rollcall.operator.cards.Value;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.Step;

/** Writes a file's committed records, compressed and with its layout. */
public final class Adauld extends Utility {
    public Adauld() {
        super(true, "UNLOAD");
    }

    @Override
    public Usage usage() {
        return new Usage(
                "Unload a file with its layout, compressed.", "FILE=11 --out employees.uld", "", "DDOUT1", true);
    }

    @Override
    Action plan(UtilityCards cards, Step step) {
        int file = cards.file();
        long most = cards.count("NUMREC", 0, Isns.MAX);
        long firstIsn = cards.count("STARTISN", 1, 1);
        Optional<String> order = cards.get("SORTSEQ", Value::text).filter(name -> !name.equals("ISN"));
        DataSet output = step.require("DDOUT1", "the unloaded records");
        return database -> {
            FileScan scan = FileScan.of(database.port(), file);
            Fdt fdt = scan.file().fdt();
            Optional<FieldDefinition> field = order.map(name -> fdt.named(name)
                    .or(() -> fdt.labelled(name))
                    .filter(found -> !found.isGroup())
                    .orElseThrow(() -> cards.error("SORTSEQ: the file has no field " + name)));
            ArchiveWriter archive = new ArchiveWriter(withCopy(output, step.dd("DDOUT2")))
                    .file(new ArchiveWriter.FileHeader(file, scan.file().topIsn(), fdt));
            long count = 0;
            try (ExternalSort sort = new ExternalSort(database.port().directory())) {
                Records records = field.isEmpty() ? scan::next : sorted(scan, field.get(), sort);
                for (Optional<StoredRecord> next = records.next();
                        next.isPresent() && count < most;
                        next = records.next()) {
                    if (next.get().isn() >= firstIsn) {
                        scan.partsOf(next.get(), archive::stored);
                        count++;
                    }
                }
            }
            archive.finish();
            step.print(count + " record(s) of file " + file + " unloaded");
            if (count == 0 && most > 0) {
                step.warn("only the layout is written");
            }
            return count == 0 && most > 0 ? WARNING : 0;
        };
    }

    private interface Records {
        Optional<StoredRecord> next() throws IOException;
    }

    /** Sorts the records by their lowest value of a field. Records that have none come first. */
    private static Records sorted(FileScan scan, FieldDefinition field, ExternalSort sort) throws IOException {
        for (Optional<StoredRecord> next = scan.next(); next.isPresent(); next = scan.next()) {
            SortedSet<byte[]> keys = IndexKeys.of(field, scan.expand(next.get()));
            sort.add(new Keyed(
                            keys.isEmpty() ? new byte[0] : keys.first(),
                            next.get().isn(),
                            next.get().compressed())
                    .encode());
        }
        return () -> Optional.ofNullable(sort.next())
                .map(Keyed::decode)
                .map(item -> new StoredRecord(item.number(), item.content()));
    }
}
