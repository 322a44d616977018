/** The baseline with unique identifiers. Internal. */
@NullMarked
package dev.radiorig.algorithm.roundrobin;

import org.jspecify.annotations.NullMarked;
