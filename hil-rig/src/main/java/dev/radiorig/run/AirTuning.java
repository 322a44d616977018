package dev.radiorig.run;

import dev.radiorig.wire.AirRequest;
import org.jspecify.annotations.Nullable;

/** How boards tune their own radios for a run. They have defaults for both. */
public record AirTuning(@Nullable Integer channel, @Nullable Integer powerDbm) {
  public AirRequest.Tuning forPhy(String phy) {
    return new AirRequest.Tuning(phy, channel, powerDbm);
  }
}
