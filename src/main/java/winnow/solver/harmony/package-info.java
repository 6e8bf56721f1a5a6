/** Harmony search with an allocation rule. */
@NullMarked
package winnow.solver.harmony;

import org.jspecify.annotations.NullMarked;
