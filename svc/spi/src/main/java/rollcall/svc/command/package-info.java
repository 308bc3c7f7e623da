/** Subcommands of the command line, and the options that they share. Only the command line loads these, so Picocli is needed only there. */
@NullMarked
package rollcall.svc.command;

import org.jspecify.annotations.NullMarked;
