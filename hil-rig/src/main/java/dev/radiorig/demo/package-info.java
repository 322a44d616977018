/** The pieces of {@code rig demo}. Internal. */
@NullMarked
package dev.radiorig.demo;

import org.jspecify.annotations.NullMarked;
