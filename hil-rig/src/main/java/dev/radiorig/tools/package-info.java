/** The commands that are built on runs, one package for each. Internal. */
@NullMarked
package dev.radiorig.tools;

import org.jspecify.annotations.NullMarked;
