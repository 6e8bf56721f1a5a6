/** Study files, results files and the folder where unnamed work is kept. */
@NullMarked
package winnow.store;

import org.jspecify.annotations.NullMarked;
