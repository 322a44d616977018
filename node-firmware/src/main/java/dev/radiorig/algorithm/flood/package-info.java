/** The baseline without labels. Internal. */
@NullMarked
package dev.radiorig.algorithm.flood;

import org.jspecify.annotations.NullMarked;
