/** Many virtual runs at once, to a table and a page of plots. Internal. */
@NullMarked
package dev.radiorig.sweep;

import org.jspecify.annotations.NullMarked;
