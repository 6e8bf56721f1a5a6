/** Runs and studies: what to run, scheduling, validation and results. */
@NullMarked
package winnow.study;

import org.jspecify.annotations.NullMarked;
