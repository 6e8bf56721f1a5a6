/** The editor for the user's own problems. */
@NullMarked
package winnow.ui.editor;

import org.jspecify.annotations.NullMarked;
