/** The default solver: a short plan of strategies, each of which has a package of its own. */
@NullMarked
package winnow.solver.auto;

import org.jspecify.annotations.NullMarked;
