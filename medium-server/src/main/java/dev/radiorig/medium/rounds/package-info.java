/**
 * Plays rounds: who is due, what they hear, and what is recorded. It knows neither labels nor
 * links. Internal.
 */
@NullMarked
package dev.radiorig.medium.rounds;

import org.jspecify.annotations.NullMarked;
