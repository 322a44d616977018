/** One node's inputs in a run, played into a device or written as test vectors. Internal. */
@NullMarked
package dev.radiorig.tools.replay;

import org.jspecify.annotations.NullMarked;
