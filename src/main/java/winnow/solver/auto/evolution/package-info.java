/** Finding the right valley with CMA-ES: one run, and restarts. */
@NullMarked
package winnow.solver.auto.evolution;

import org.jspecify.annotations.NullMarked;
