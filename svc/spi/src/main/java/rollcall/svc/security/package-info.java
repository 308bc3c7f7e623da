/** What servers, doors and utilities may ask of the security product. */
@NullMarked
package rollcall.svc.security;

import org.jspecify.annotations.NullMarked;
