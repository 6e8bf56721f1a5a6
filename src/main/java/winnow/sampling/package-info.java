/** The one gate between solvers and a simulator: budget, random streams, batches and failures. */
@NullMarked
package winnow.sampling;

import org.jspecify.annotations.NullMarked;
