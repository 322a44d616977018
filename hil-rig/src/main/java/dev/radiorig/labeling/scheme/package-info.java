/** The built-in labeling schemes, one class to an algorithm. Internal. */
@NullMarked
package dev.radiorig.labeling.scheme;

import org.jspecify.annotations.NullMarked;
