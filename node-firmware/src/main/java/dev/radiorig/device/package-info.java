/** A device's behaviour: it takes requests and gives replies, over whichever link. Internal. */
@NullMarked
package dev.radiorig.device;

import org.jspecify.annotations.NullMarked;
