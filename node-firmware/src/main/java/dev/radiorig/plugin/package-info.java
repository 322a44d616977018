/** Finds algorithms, the built-in ones and those in users' jars alike. Internal. */
@NullMarked
package dev.radiorig.plugin;

import org.jspecify.annotations.NullMarked;
