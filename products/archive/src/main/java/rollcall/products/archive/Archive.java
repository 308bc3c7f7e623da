package rollcall.products.archive;

import static rollcall.storage.files.FileMessages.RCL0202;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.record.WholeRecords;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.message.NoticeException;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;
import rollcall.storage.files.Frames;
import rollcall.storage.files.LogReader;

/** The records that one activity has taken from one source. The file has the checksummed frames of a log; the first has the FDT. */
record Archive(Path file, Manifest.Extent extent) {
    /** Where the records are from. */
    record Header(FileAddress source, WholeRecords layout) {
        byte[] encode() {
            return new Encoder()
                    .putInt(source.database())
                    .putInt(source.file())
                    .putText(layout.fdt().toString())
                    .toBytes();
        }
    }

    /**
     * @param object the number of its business object within the activity
     * @param tags each is a field's short name, an equals sign and a value
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Entry(long object, long isn, List<String> tags, byte[] image) {
        byte[] encode() {
            return new Encoder()
                    .putLong(object)
                    .putLong(isn)
                    .putAll(tags, Encoder::putText)
                    .putBytes(image)
                    .toBytes();
        }
    }

    static Path fileOf(Path directory, String source) {
        return directory.resolve(source + ".arc");
    }

    static Archive of(Manifest run, String source) {
        return new Archive(
                fileOf(run.directory(), source),
                Optional.ofNullable(run.archives().get(source))
                        .orElseThrow(() -> new BadValueException(run.name() + " has no archive " + source + "; it has "
                                + String.join(", ", run.archives().keySet()))));
    }

    Header header() throws IOException {
        List<Header> found = new ArrayList<>();
        LogReader.replayWhile(
                LogKind.ARCHIVE.header(),
                file,
                0,
                body -> !found.add(new Header(
                        new FileAddress(body.getInt(), body.getInt()),
                        new WholeRecords(FdtParser.parse(Decoder.text(body))))));
        if (found.isEmpty()) {
            throw new NoticeException(RCL0202.with(file, Frames.HEADER_BYTES));
        }
        return found.get(0);
    }

    /** @throws NoticeException if it is damaged, or shorter than its extent */
    void read(Consumer<Entry> entries) throws IOException {
        long[] count = {0};
        long end = LogReader.replayWhile(LogKind.ARCHIVE.header(), file, 0, body -> {
            if (count[0] > extent.records()) {
                return false;
            } else if (count[0]++ > 0) {
                entries.accept(new Entry(
                        body.getLong(), body.getLong(), Decoder.all(body, Decoder::text), Decoder.bytes(body)));
            }
            return true;
        });
        if (end != extent.bytes()) {
            throw new NoticeException(RCL0202.with(file, end));
        }
    }
}
