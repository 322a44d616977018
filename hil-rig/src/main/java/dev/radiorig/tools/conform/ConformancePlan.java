package dev.radiorig.tools.conform;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to test.
 *
 * @param target the device, as {@code --device} takes it
 * @param algorithm absent for all that it announces
 * @param check absent for all
 * @param protocolOnly whether a pass may say nothing about any algorithm
 * @param labOptions what a command needs to reach the device
 */
public record ConformancePlan(
    String target,
    @Nullable String algorithm,
    @Nullable String check,
    boolean protocolOnly,
    List<String> labOptions) {}
