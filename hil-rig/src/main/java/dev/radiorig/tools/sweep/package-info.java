/** Many virtual runs at once, to a table and a page of plots. Internal. */
@NullMarked
package dev.radiorig.tools.sweep;

import org.jspecify.annotations.NullMarked;
