/** Scores, curves, rank tests and verdicts from a study's results. */
@NullMarked
package winnow.analysis;

import org.jspecify.annotations.NullMarked;
