/** Algorithm KB of Section 2.3: k-broadcast on any connected graph. Internal. */
@NullMarked
package dev.radiorig.algorithm.kb;

import org.jspecify.annotations.NullMarked;
