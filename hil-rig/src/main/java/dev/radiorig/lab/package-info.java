/** A session with the lab: which devices there are, and how to ask them something. Internal. */
@NullMarked
package dev.radiorig.lab;

import org.jspecify.annotations.NullMarked;
