/** Runs other programs as simulators: one process runner, and a codec for each protocol. */
@NullMarked
package winnow.model.program;

import org.jspecify.annotations.NullMarked;
