/**
 * What a Rollcall program is written against. Implement {@link rollcall.api.ConversationalProgram} or
 * {@link rollcall.api.ReentrantProgram}, put the jar into {@code loadlib/}, and reach everything else through the
 * {@link rollcall.api.Session}.
 *
 * <p>Programs implement only those two interfaces. The others are implemented by the system and may gain methods.
 */
@NullMarked
package rollcall.api;

import org.jspecify.annotations.NullMarked;
