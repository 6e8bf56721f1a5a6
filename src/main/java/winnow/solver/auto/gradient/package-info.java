/** Following slopes that are measured on shared scenarios. */
@NullMarked
package winnow.solver.auto.gradient;

import org.jspecify.annotations.NullMarked;
