/** The covariance matrix adaptation evolution strategy. */
@NullMarked
package winnow.solver.cma;

import org.jspecify.annotations.NullMarked;
