package dev.radiorig.network.radio;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.Documents;
import dev.radiorig.input.InputFile;
import dev.radiorig.input.Suggestions;
import dev.radiorig.medium.packets.Phy;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The physical layers that {@code --phy} names, and a user's own.
 * docs/reference/experiments/phys.md has the sources of the figures.
 */
public final class Phys {
  private static final double VOLTS = 3;
  private static final Map<String, Phy> KNOWN = known();

  /**
   * A file of {@code --phy}.
   *
   * @param like a known one, from which it takes the figures that it leaves out
   */
  record PhyFile(
      @Nullable Integer format,
      @Nullable String name,
      @Nullable String like,
      @Nullable Integer mtu,
      @Nullable Double overheadMicros,
      @Nullable Double microsPerByte,
      @Nullable LoraFigures lora,
      @Nullable Long gapMicros,
      @Nullable Double transmitMilliamps,
      @Nullable Double receiveMilliamps,
      @Nullable Double sleepMicroamps,
      @Nullable Double volts,
      @Nullable Double dutyCycle) {
    PhyFile {
      Documents.requireFormat("the phy", format);
    }

    Phy toPhy(String fileName) {
      if (like != null && !KNOWN.containsKey(like)) {
        throw new InputException("like: " + Suggestions.unknown("phy", like, KNOWN.keySet()));
      }
      Optional<Phy> base = Optional.ofNullable(like).map(KNOWN::get);
      Optional<Phy> linear = base.filter(known -> lora == null);
      Optional<Phy> chirping =
          base.filter(known -> overheadMicros == null && microsPerByte == null);
      return new Phy(
          Text.excerpt(requireNonNullElse(name, fileName), 80),
          needed("mtu", mtu, base.map(Phy::mtu)),
          or(overheadMicros, linear.map(Phy::overheadMicros)),
          or(microsPerByte, linear.map(Phy::microsPerByte)),
          lora == null ? chirping.map(Phy::lora).orElse(null) : lora.toLora(base.map(Phy::lora)),
          needed("gapMicros", gapMicros, base.map(Phy::gapMicros)),
          needed("transmitMilliamps", transmitMilliamps, base.map(Phy::transmitMilliamps)),
          needed("receiveMilliamps", receiveMilliamps, base.map(Phy::receiveMilliamps)),
          needed("sleepMicroamps", sleepMicroamps, base.map(Phy::sleepMicroamps)),
          requireNonNullElse(volts, VOLTS),
          or(dutyCycle, base.map(Phy::dutyCycle)));
    }
  }

  /** The {@code lora} of a file, whose {@code codingRate} is 5 to 8, or 4/5 to 4/8. */
  record LoraFigures(
      @Nullable Integer spreadingFactor,
      @Nullable Double bandwidthKhz,
      @Nullable Integer preambleSymbols,
      @Nullable String codingRate,
      @Nullable Integer headerBytes) {
    Phy.Lora toLora(Optional<Phy.Lora> base) {
      return new Phy.Lora(
          needed("spreadingFactor", spreadingFactor, base.map(Phy.Lora::spreadingFactor)),
          needed("bandwidthKhz", bandwidthKhz, base.map(Phy.Lora::bandwidthKhz)),
          needed("preambleSymbols", preambleSymbols, base.map(Phy.Lora::preambleSymbols)),
          or(codingRate == null ? null : denominatorOf(codingRate), base.map(Phy.Lora::codingRate)),
          or(headerBytes, base.map(Phy.Lora::headerBytes)));
    }

    private static Integer denominatorOf(String rate) {
      String denominator = rate.strip().replaceFirst("^4 ?[/:] ?", "");
      if (!denominator.matches("0*[5-8]")) {
        throw new InputException(
            "codingRate must be from 5 to 8, or from 4/5 to 4/8, not '"
                + Text.excerpt(rate, 40)
                + "'");
      }
      return Integer.valueOf(denominator);
    }
  }

  private Phys() {}

  private static <T> @Nullable T or(@Nullable T given, Optional<T> inherited) {
    return given != null ? given : inherited.orElse(null);
  }

  private static <T> T needed(String key, @Nullable T given, Optional<T> inherited) {
    return given != null
        ? given
        : inherited.orElseThrow(
            () ->
                new InputException(
                    "it lacks '" + key + "'; give that, or take it from a known phy with 'like'"));
  }

  private static Map<String, Phy> known() {
    List<Phy> all =
        new ArrayList<>(
            List.of(
                nrf52840("802.15.4", 125, 256, 32, 192, 4.6),
                nrf52840("ble-1m", 255, 80, 8, 150, 4.6),
                nrf52840("ble-2m", 255, 44, 4, 150, 5.2),
                nrf52840("ble-coded", 255, 720, 64, 150, 4.6),
                nrf52840("nrf-1m", 251, 72, 8, 140, 4.6),
                new Phy("nrf24", 32, 73.0, 8.0, null, 130, 11.3, 13.1, 26, VOLTS, null),
                sx1276("longfast", 255, new Phy.Lora(11, 250, 16, null, null), 0.1),
                sx1276("meshtastic", 233, new Phy.Lora(11, 250, 16, null, 16), 0.1)));
    for (int factor = 7; factor <= 12; factor++) {
      all.add(sx1276("lora-sf" + factor, 255, new Phy.Lora(factor, 125, 8, null, null), 0.01));
    }
    Map<String, Phy> byName = new LinkedHashMap<>();
    all.forEach(phy -> byName.put(phy.name(), phy));
    return byName;
  }

  private static Phy nrf52840(
      String name,
      int mtu,
      double overheadMicros,
      double microsPerByte,
      long gapMicros,
      double receiveMilliamps) {
    return new Phy(
        name,
        mtu,
        overheadMicros,
        microsPerByte,
        null,
        gapMicros,
        4.8,
        receiveMilliamps,
        1.5,
        VOLTS,
        null);
  }

  private static Phy sx1276(String name, int mtu, Phy.Lora lora, double dutyCycle) {
    return new Phy(name, mtu, null, null, lora, 1_000, 44, 10.8, 0.2, VOLTS, dutyCycle);
  }

  /** A known one, or else the one in a file, which {@code open} opens. */
  public static Phy named(String nameOrFile, Function<String, InputFile> open) {
    Phy known = KNOWN.get(nameOrFile.toLowerCase(Locale.ROOT));
    if (known != null) {
      return known;
    }
    File file = new File(nameOrFile);
    if (!file.exists()
        && file.getParent() == null
        && !nameOrFile.matches("(?is).*[.](json|ya?ml)")) {
      throw new InputException(
          "--phy: '"
              + Text.excerpt(nameOrFile, 80)
              + "' is neither a file nor one of "
              + String.join(", ", KNOWN.keySet()));
    }
    PhyFile content = Documents.read(open.apply(nameOrFile), PhyFile.class);
    try {
      return content.toPhy(file.getName());
    } catch (InputException e) {
      throw new InputException(nameOrFile + ": " + e.getMessage(), e);
    }
  }
}
