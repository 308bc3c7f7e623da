/** The contract of programs that run as a job step or a subcommand. */
@NullMarked
package rollcall.svc.batch;

import org.jspecify.annotations.NullMarked;
