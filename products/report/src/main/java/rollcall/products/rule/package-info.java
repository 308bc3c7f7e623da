/** The one evaluator of conditions. Each product parses its own syntax into a {@link rollcall.products.rule.Rule}. */
@NullMarked
package rollcall.products.rule;

import org.jspecify.annotations.NullMarked;
