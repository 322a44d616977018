/** {@code rig explain}: shrinks the faults of a failed run to the few that matter. Internal. */
@NullMarked
package dev.radiorig.tools.explain;

import org.jspecify.annotations.NullMarked;
