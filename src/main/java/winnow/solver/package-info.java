/** The solver interface and the registry of all solvers; a sub-package for each family. */
@NullMarked
package winnow.solver;

import org.jspecify.annotations.NullMarked;
