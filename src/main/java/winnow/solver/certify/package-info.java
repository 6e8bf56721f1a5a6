/** The last step of every search, which makes its answer safe. */
@NullMarked
package winnow.solver.certify;

import org.jspecify.annotations.NullMarked;
