/** The soak test: a seeded mix of users and faults, against a running system or in a deterministic simulation. */
@NullMarked
package rollcall.smarts.soak;

import org.jspecify.annotations.NullMarked;
