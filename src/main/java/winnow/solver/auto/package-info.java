/**
 * The default solver: an evolution strategy finds the region, and local regression finds the
 * optimum in it.
 */
@NullMarked
package winnow.solver.auto;

import org.jspecify.annotations.NullMarked;
