/**
 * Keeps calls of a program from spoiling each other's files: by giving each a private folder, or by
 * watching the folder that they share.
 */
@NullMarked
package winnow.model.folder;

import org.jspecify.annotations.NullMarked;
