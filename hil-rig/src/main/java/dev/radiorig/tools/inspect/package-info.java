/**
 * {@code rig inspect}: facts about a network, and what each algorithm would take on it. Internal.
 */
@NullMarked
package dev.radiorig.tools.inspect;

import org.jspecify.annotations.NullMarked;
