/** Runs an experiment from Java, as in a JUnit test. Public API. */
@NullMarked
package dev.radiorig.api;

import org.jspecify.annotations.NullMarked;
