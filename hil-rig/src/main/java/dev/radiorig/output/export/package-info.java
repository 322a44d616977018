/** A run in other tools' formats. Internal as classes. */
@NullMarked
package dev.radiorig.output.export;

import org.jspecify.annotations.NullMarked;
