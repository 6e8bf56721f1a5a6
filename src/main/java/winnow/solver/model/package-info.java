/** Models of a problem's outputs, and the one optimiser of such models. */
@NullMarked
package winnow.solver.model;

import org.jspecify.annotations.NullMarked;
