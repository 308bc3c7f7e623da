/** Routes operator commands: the system's own, and MODIFY text to the verbs that a job registers. */
@NullMarked
package rollcall.operator.command;

import org.jspecify.annotations.NullMarked;
