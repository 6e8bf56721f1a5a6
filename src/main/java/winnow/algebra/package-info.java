/** The dense linear algebra of solvers' and models' inner loops. */
@NullMarked
package winnow.algebra;

import org.jspecify.annotations.NullMarked;
