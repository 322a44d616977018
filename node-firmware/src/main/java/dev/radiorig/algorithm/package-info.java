/** The built-in algorithms, one to a package, and what several of them share. Internal. */
@NullMarked
package dev.radiorig.algorithm;

import org.jspecify.annotations.NullMarked;
