package dev.radiorig.lab;

import dev.radiorig.wire.Reply;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A device that the lab knows of.
 *
 * @param link {@code mqtt} or {@code serial:PATH}
 * @param info absent if it did not answer
 * @param problem why it did not answer, or what else is wrong with it
 */
public record DeviceStatus(
    String id,
    String link,
    Reply.@Nullable Info info,
    Duration roundTrip,
    @Nullable String problem) {}
