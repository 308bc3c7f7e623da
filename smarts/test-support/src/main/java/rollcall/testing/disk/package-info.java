/** A disk that loses and tears unsynced writes when a test cuts its power. */
@NullMarked
package rollcall.testing.disk;

import org.jspecify.annotations.NullMarked;
