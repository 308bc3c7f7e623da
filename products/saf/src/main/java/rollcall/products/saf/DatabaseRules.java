package rollcall.products.saf;

import java.util.Optional;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.message.MessageSink;

/** How the files and other resources of one database are checked. */
record DatabaseRules(
        OptionSet<SafOption> options,
        ResourceNames names,
        Optional<OwnMember> member,
        Rule.Mode mode,
        MessageSink log) {
    /** @param kept how many checks are cached for each user */
    Rule rule(Rule.Kind kind, int kept) {
        boolean ofJobs = kind == Rule.Kind.CROSS_LEVEL;
        return new Rule(
                kind,
                options.text(ofJobs ? SafOption.NWCLASS : SafOption.DBCLASS),
                options.isOn(ofJobs ? SafOption.NWUNI : SafOption.DBUNI),
                kept,
                options.isOn(SafOption.GROUP),
                log,
                member);
    }
    /** The resource that protects a file; empty for ET data that nothing protects. */
    Optional<String> resourceOf(int file, boolean changing) {
        return file != FileNumbers.ET_DATA
                ? Optional.of(names.file(file, changing, ""))
                : Optional.of(names.etData(changing)).filter(any -> options.isOn(SafOption.ETDATA));
    }
}
