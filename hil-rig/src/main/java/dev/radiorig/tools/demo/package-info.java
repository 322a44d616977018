/** The pieces of {@code rig demo}. Internal. */
@NullMarked
package dev.radiorig.tools.demo;

import org.jspecify.annotations.NullMarked;
