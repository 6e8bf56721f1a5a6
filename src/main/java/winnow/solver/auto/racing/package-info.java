/** Races among a list of candidates. */
@NullMarked
package winnow.solver.auto.racing;

import org.jspecify.annotations.NullMarked;
