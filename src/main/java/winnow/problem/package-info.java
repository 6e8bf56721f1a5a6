/**
 * What is to be optimised: variables, objective, constraints, simulator and declared parameters.
 */
@NullMarked
package winnow.problem;

import org.jspecify.annotations.NullMarked;
