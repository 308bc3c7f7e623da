package rollcall.products.calls;

import rollcall.svc.router.Command;

/** The class of a command in the report fields CMDSTAT, as a word, and CMDTYPE, as a bit. */
enum CommandType {
    SIMPLE(1),
    COMPLEX(2),
    UPDATE(4);

    final int bit;

    CommandType(int bit) {
        this.bit = bit;
    }

    static CommandType of(Command command) {
        return command.changesRecords() ? UPDATE : command.kind() == Command.Kind.SEARCH ? COMPLEX : SIMPLE;
    }
}
