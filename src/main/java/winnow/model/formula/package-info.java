/** The formula language: read, checked and compiled to bytecode. */
@NullMarked
package winnow.model.formula;

import org.jspecify.annotations.NullMarked;
