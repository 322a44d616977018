package dev.radiorig.medium.packets;

import org.jspecify.annotations.Nullable;

/**
 * What the nodes' radios did in a run with a packet limit. The arrays have an entry for each node.
 *
 * @param largestBytes the size of the largest message
 * @param packets all that were sent, each fragment counted
 * @param txMicros how long a node's packets were on the air
 * @param sleptRounds the rounds in which it slept before it stopped
 * @param clocks absent unless nodes keep their own time
 */
public record AirUse(
    long largestBytes,
    long packets,
    long[] txMicros,
    long[] sleptRounds,
    @Nullable ClockUse clocks) {}
