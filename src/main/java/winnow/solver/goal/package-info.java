/** What a search has seen, and what counts as better: a minimum or a front, within limits. */
@NullMarked
package winnow.solver.goal;

import org.jspecify.annotations.NullMarked;
