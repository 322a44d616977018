/** A run in other tools' formats. Internal as classes. */
@NullMarked
package dev.radiorig.export;

import org.jspecify.annotations.NullMarked;
