/** The report engine: fields, rules, control breaks, aggregates and output, for events of any type. A product adds its cards and fields. */
@NullMarked
package rollcall.products.report;

import org.jspecify.annotations.NullMarked;
