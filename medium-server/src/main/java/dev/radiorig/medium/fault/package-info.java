/**
 * Radio faults, which happen only when asked for. Lab faults are handled in {@code devices} and
 * never reach the radio. Internal.
 */
@NullMarked
package dev.radiorig.medium.fault;

import org.jspecify.annotations.NullMarked;
