/** The genetic algorithm of Lee et al. (2022) for pass/fail simulations. */
@NullMarked
package winnow.solver.saraga;

import org.jspecify.annotations.NullMarked;
