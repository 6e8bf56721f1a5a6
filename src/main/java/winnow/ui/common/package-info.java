/** What every screen shares: forms, chart cards, dialogs, background work and preferences. */
@NullMarked
package winnow.ui.common;

import org.jspecify.annotations.NullMarked;
