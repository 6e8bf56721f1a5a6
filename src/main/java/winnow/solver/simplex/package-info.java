/** Nelder-Mead and its stochastic, quantile-based form, SNM-Q. */
@NullMarked
package winnow.solver.simplex;

import org.jspecify.annotations.NullMarked;
