/** Winnow's entry points: the program, and the engine as a library. */
@NullMarked
package winnow;

import org.jspecify.annotations.NullMarked;
