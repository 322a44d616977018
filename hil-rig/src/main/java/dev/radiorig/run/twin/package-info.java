/**
 * Checks what devices do: against a twin, against what they can have heard, and against a deadline.
 * Nothing here goes on the air or counts as delivered. Internal.
 */
@NullMarked
package dev.radiorig.run.twin;

import org.jspecify.annotations.NullMarked;
