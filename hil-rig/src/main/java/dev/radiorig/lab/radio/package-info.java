/**
 * Talks to leased boards about their own radios: arms them for a run or a survey, waits, and reads
 * what they noted.
 */
@NullMarked
package dev.radiorig.lab.radio;

import org.jspecify.annotations.NullMarked;
