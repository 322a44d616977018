/** {@code rig conform}: tests a device against the protocol and the algorithms. Internal. */
@NullMarked
package dev.radiorig.tools.conform;

import org.jspecify.annotations.NullMarked;
