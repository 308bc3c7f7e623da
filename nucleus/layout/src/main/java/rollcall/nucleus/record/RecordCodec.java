package rollcall.nucleus.record;

import java.nio.ByteBuffer;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.storage.files.Bytes;
import rollcall.svc.router.ResponseCode;

/**
 * Compresses a record for the store and the protection log: fields in FDT order, each value after a length that counts
 * itself (one byte up to 127, else two with the top bit set; past 16,381 bytes, {@code 0xC0} and four bytes that do not), a count before MU values and PE occurrences (one byte up to 191, else {@code 0xC0} and two), one byte
 * {@code 0xC0 + n} for a run of n empty fields, and nothing for those at the end. The values of each hyperdescriptor follow like an MU field.
 */
public final class RecordCodec {
    public static final int MAX_BYTES = 4 << 20;

    static final int EMPTY_RUN = 0xC0;
    private static final int MAX_RUN = 63;
    static final int TWO_BYTES = 0x80;

    private RecordCodec() {}

    /** Response 49 if it is too long. */
    public static byte[] compress(FileRecord record) {
        Packer packer = new Packer(record);
        for (FieldDefinition field : record.fdt().topLevel()) {
            if (!field.isGroup()) {
                packer.field(field, 0);
            } else if (packer.count(record.occurrences(field))) {
                for (int occurrence = 0; occurrence < record.occurrences(field); occurrence++) {
                    for (FieldDefinition member : record.fdt().members(field)) {
                        packer.field(member, occurrence);
                    }
                }
            }
        }
        for (FieldDefinition hyperdescriptor : record.fdt().hyperdescriptors()) {
            packer.count(record.hyperValues(hyperdescriptor).size());
            record.hyperValues(hyperdescriptor).forEach(value -> packer.value(value.encode()));
        }
        if (packer.out.size() > MAX_BYTES) {
            throw new ResponseException(ResponseCode.RECORD_TOO_LONG);
        }
        return packer.out.toByteArray();
    }

    public static FileRecord expand(Fdt fdt, byte[] compressed) {
        PackedRecord packed = new PackedRecord(fdt.outline(), compressed);
        FileRecord record = new FileRecord(fdt);
        for (FieldDefinition hyperdescriptor : fdt.hyperdescriptors()) {
            record.hyperValues(hyperdescriptor, packed.nextHyperValues());
        }
        for (FieldDefinition field : fdt.topLevel()) {
            if (field.isGroup()) {
                record.ensureOccurrences(field, packed.occurrences(field.position()));
                fdt.members(field).forEach(member -> record.take(member, packed));
            } else {
                record.take(field, packed);
            }
        }
        return record;
    }

    private static final class Packer {
        final FileRecord record;
        final Bytes out = new Bytes(256);
        int empty;

        Packer(FileRecord record) {
            this.record = record;
        }

        void field(FieldDefinition field, int occurrence) {
            int count = record.count(field, occurrence);
            if (field.has(FieldOption.MU)) {
                count(count);
                for (int index = 0; index < count; index++) {
                    value(record.get(field, occurrence, index));
                }
            } else if (record.get(field, occurrence, 0).length > 0 || (count > 0 && field.has(FieldOption.NC))) {
                value(record.get(field, occurrence, 0));
            } else {
                empty++;
            }
        }

        boolean count(int count) {
            if (count == 0) {
                empty++;
            } else {
                endRun();
                if (count >= EMPTY_RUN) {
                    out.write(EMPTY_RUN);
                    out.write(count >> Byte.SIZE);
                }
                out.write(count);
            }
            return count > 0;
        }

        private void value(byte[] value) {
            endRun();
            if (value.length + 1 < TWO_BYTES) {
                out.write(value.length + 1);
            } else if (value.length > FieldDefinition.MAX_LONG_BYTES) {
                out.write(EMPTY_RUN);
                out.writeBytes(
                        ByteBuffer.allocate(Integer.BYTES).putInt(value.length).array());
            } else {
                out.write(TWO_BYTES | (value.length + 2) >> 8);
                out.write(value.length + 2);
            }
            out.writeBytes(value);
        }

        private void endRun() {
            for (; empty > 0; empty -= Math.min(empty, MAX_RUN)) {
                out.write(EMPTY_RUN + Math.min(empty, MAX_RUN));
            }
        }
    }
}
