/** How node programs are called, and how those that break their contract are caught. Internal. */
@NullMarked
package dev.radiorig.runtime;

import org.jspecify.annotations.NullMarked;
